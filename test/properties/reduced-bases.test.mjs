// Modes, Ritz vectors and residual vectors beside stiff joints and large masses.
import t from 'tap';
import { rigidModes } from '../../dist/solutions/modes/rigid-modes.js';
import { respond } from '../response/respond.mjs';
import { reals, statics, staticsDeck } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { solve } from '../support/solve.mjs';
import { errorOf, unloaded } from './analyses.mjs';
import { frame, JOINTS, NEAR, ROOT, TIP } from './frame.mjs';
import { ALUMINIUM, gridAt, sheet } from './sheets.mjs';

const roots = (sol, bulk, control = ['METHOD = 1']) =>
  solve(staticsDeck(bulk, control).replace('SOL 1', `SOL ${sol}`));

function agrees(t, found, wanted, tolerance, name) {
  const error = errorOf(found, wanted);
  t.ok(error < tolerance, `${name}: ${error}`);
}

t.test('Lanczos gives a free plate on a large mass its rigid modes', async (t) => {
  const centre = gridAt(3, 3);
  for (const ratio of [1e9, 1e12, 1e13])
    for (const radius of [0, 100]) {
      const m = 6.75e-4 * ratio;
      const i = m * radius ** 2;
      const mass = card('CONM2', 9000, centre, '', reals(m, 0, 0, 0), '', reals(i, 0, i, 0, 0, i));
      const bulk = [ALUMINIUM, sheet(6, 500), mass, 'EIGRL,1,,,12'];
      const { structure, solution, warnings } = roots(3, bulk);
      t.equal(rigidModes(structure, solution).filter(Boolean).length, 6);
      t.same(warnings, []);

      const drive = [card('DAREA', 5, centre, 3, reals(m)), 'RLOAD1,1,5,,,1.', 'FREQ,1,1.'];
      const [modal, direct] = [111, 108].map((sol) => {
        const control = sol > 109 ? ['RESVEC = YES'] : [];
        const { of } = respond(sol, [bulk, drive], control, ['STRESS']);
        return of('shellStress', gridAt(2, 2), 'xx').flat();
      });
      agrees(t, modal, direct, 1e-4, `stress with ${ratio} times the mass`);
    }
});

t.test('the Ritz bases of a component with a stiff joint are those of a rigid one', async (t) => {
  const free = [`SUPORT,${ROOT},123456,${TIP},123456`, `CSET1,123456,${TIP}`];
  const bases = {
    Krylov: [[`SUPORT,${ROOT},123456`, 'PARAM,BFLEX,-1'], []],
    'free modes': [[free, 'EIGRL,1,,,5'], ['METHOD = 1']],
    'free Krylov': [[free, 'PARAM,BFLEX,-1'], []],
  };
  for (const [name, [cards, control]] of Object.entries(bases)) {
    const flexibilities = (model) =>
      roots(31, [unloaded(frame({ ...model, support: 'none' })), cards], control).roots.map(
        (root) => 1 / root,
      );
    const wanted = flexibilities({});
    for (const joint of JOINTS) {
      // The joint's own stretch may add a shape, far above the rest.
      const found = flexibilities({ joint, contrast: 1e15 }).filter((x) => x > 1e-10 * wanted[0]);
      agrees(t, found, wanted, 1e-6, `${name}, ${joint}`);
    }
  }
});

t.test('a free model with a stiff joint keeps the flexibility beyond its modes', async (t) => {
  const cases = {
    RESVEC: [[], ['RESVEC = YES']],
    MODACC: [['PARAM,MODACC,0'], []],
    Guyan: [[`ASET1,123456,${ROOT},${NEAR},${TIP}`], ['RESVEC = YES']],
  };
  for (const [name, [cards, control]] of Object.entries(cases)) {
    const tip = (model) => {
      const bulk = [frame({ ...model, support: 'none' }), 'EIGRL,1,,,7', 'RLOAD1,1,1,,,1.'];
      const { of } = respond(111, [bulk, 'FREQ,1,40.', cards], control, ['DISP']);
      return ['t1', 't2', 't3'].flatMap((column) => of('displacement', TIP, column).flat());
    };
    const wanted = tip({});
    for (const joint of JOINTS)
      agrees(t, tip({ joint, contrast: 1e15 }), wanted, 1e-6, `${name}, ${joint}`);
  }
});

t.test('a rigid mode that is left out is found beside a stiff joint', async (t) => {
  const bulk = [frame({ joint: 'bar', contrast: 1e15, support: 'none' }), 'EIGRL,1,,,3'];
  t.throws(
    () => respond(111, [bulk, 'RLOAD1,1,1,,,1.', 'FREQ,1,40.'], ['RESVEC = YES'], ['DISP']),
    /must include every rigid-body mode/,
  );
});

t.test('a mass that is joined to nothing gets a warning', async (t) => {
  const bulk = [unloaded(frame({})), 'GRID,99,,1.,1.,1.', 'CONM2,99,99,,1.', 'EIGRL,1,,,2'];
  t.match(roots(3, bulk).warnings, [/nothing carries the mass at grid 99/]);
  t.same(roots(3, [bulk, `RBE2,98,${TIP},123456,99`]).warnings, []);
});

t.test('the error of a stiff joint is told as a force and as a share', async (t) => {
  const { warnings } = statics(frame({ joint: 'springs', contrast: 1e15 }));
  t.match(warnings.join('\n'), /a (force|moment) of \S+, which is \S+ of the largest load/);
});

t.test(
  'GE beside a stiff bar damps the soft parts as it does beside a rigid element',
  async (t) => {
    for (const sol of [108, 111]) {
      const [found, wanted] = [{ joint: 'bar', contrast: 1e13 }, {}].map((model) => {
        const bulk = frame(model)
          .flat(Infinity)
          .map((text) =>
            /^MAT1/.test(text) ? `${text.split(',').concat('', '', '').slice(0, 8)},.1` : text,
          );
        const drive = ['RLOAD1,1,1,,,1.', 'FREQ,1,1.', 'EIGRL,1,,,12'];
        const [[, imaginary]] = respond(sol, [bulk, drive], [], ['DISP']).of(
          'displacement',
          TIP,
          't3',
        );
        return [imaginary];
      });
      t.not(wanted[0], 0);
      agrees(t, found, wanted, 1e-6, `SOL ${sol}`);
    }
  },
);
