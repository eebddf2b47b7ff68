// Any number of stiff fasteners act as rigid ones.
import t from 'tap';
import { rigidModes } from '../../dist/solutions/modes/rigid-modes.js';
import { respond } from '../response/respond.mjs';
import { largest, range } from '../support/algebra.mjs';
import { grid, load, statics, staticsDeck } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { lanczos, modes } from '../support/eigen.mjs';
import { solve } from '../support/solve.mjs';
import { errorOf } from './analyses.mjs';
import { clamp, fastened, gridAt } from './sheets.mjs';

const tipOf = (n) => gridAt(n, n, 1);
const push = (n) => load(tipOf(n), [0, 0, 1, 0, 0, 0]);

function elasticRoots(bulk) {
  const deck = staticsDeck([bulk, 'EIGRL,1,,,8'], ['METHOD = 1']).replace('SOL 1', 'SOL 3');
  const { roots, structure, solution } = solve(deck);
  const areRigid = rigidModes(structure, solution);
  return roots.filter((_, i) => !areRigid[i]);
}

const SINE = ['RLOAD1,1,1,,,1.', 'FREQ,1,.3,1.'];
const response = (sol) => (bulk, n) =>
  respond(sol, [bulk, clamp(n), push(n), SINE, 'EIGRL,1,,,4'], sol > 109 ? ['RESVEC = YES'] : [], [
    'DISP',
  ])
    .of('displacement', tipOf(n), 't3')
    .flat();

const ANALYSES = {
  statics: (bulk, n) => statics(bulk, clamp(n), push(n)).u(tipOf(n)),
  'inertia relief': (bulk, n) => statics(bulk, push(n), 'PARAM,INREL,-2').u(tipOf(n)),
  modes: (bulk, n) => elasticRoots([bulk, clamp(n)]),
  'free modes': elasticRoots,
  'direct response': response(108),
  'modal response': response(111),
};

t.test('fasteners with more soft shapes than can be separated', async (t) => {
  const n = 15;
  for (const [name, analyse] of Object.entries(ANALYSES)) {
    const [found, wanted] = [1e15, 0].map((k) => analyse(fastened({ n, k }), n));
    const error = errorOf(found, wanted);
    t.ok(error < 1e-6, `${name}: ${error}`);
  }
});

t.test('fasteners between RBE3s', async (t) => {
  const n = 10;
  for (const name of ['statics', 'free modes']) {
    const [found, wanted] = [1e17, 1e14].map((k) =>
      ANALYSES[name](fastened({ n, k, pitch: 2 }), n),
    );
    const error = errorOf(found, wanted);
    t.ok(error < 1e-6, `${name}: ${error}`);
  }
});

t.test('what cannot be separated is refined, refused or warned of', async (t) => {
  // Stiff triangles, each on unit springs and with a unit load at every corner.
  const triangle = (e) => [
    [
      [0, 0],
      [1, 0.2],
      [0.3, 1],
    ].map(([x, y], a) => {
      const id = 3 * e + a + 1;
      return [
        grid(id, [x + 2 * e, y, 0], { ps: 3456 }),
        [1, 2].map((c) => card('CELAS2', 1e4 * c + id, '1.', id, c)),
        `FORCE,1,${id},,1.,1.,0.,0.`,
      ];
    }),
    card('CTRIA3', e + 1, 1, range(3, 3 * e + 1)),
  ];
  const run = (e) => statics(range(410).map(triangle), 'PSHELL,1,1,1.', `MAT1,1,${e},,.3`);
  const { u } = run('2.+14');
  const error = largest(range(1230, 1).map((id) => u(id)[0] - 1));
  t.ok(error < 1e-6, `${error}`);
  t.throws(() => run('1.+18'), /differ too much for double precision/);

  const unloaded = range(410)
    .flatMap(triangle)
    .flat(Infinity)
    .filter((text) => !/^FORCE/.test(text));
  const masses = range(3, 1).map((id) => card('CONM2', 5e4 + id, id, '', `${id}.`));
  const { warnings } = modes(unloaded, masses, 'PSHELL,1,1,1.', 'MAT1,1,2.+13,,.3', lanczos(1));
  t.match(warnings.join('\n'), /near the round-off/);
});

t.test('the structural damping of stiff fasteners takes no energy', async (t) => {
  for (const n of [2, 6])
    for (const name of ['modal response', 'direct response']) {
      const [found, wanted] = [1e15, 0].map((k) => ANALYSES[name](fastened({ n, k, ge: 0.1 }), n));
      const error = errorOf(found, wanted);
      t.ok(error < 1e-6, `${name}, ${n} by ${n}: ${error}`);
    }
});
