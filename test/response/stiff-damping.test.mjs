// Damped joints that are very stiff respond as rigid ones do, on driven supports too.
import t from 'tap';
import { disagreement } from '../properties/analyses.mjs';
import { frame } from '../properties/frame.mjs';
import { range } from '../support/algebra.mjs';
import { grid, reals } from '../support/cards.mjs';
import { card } from '../support/deck.mjs';
import { allValues, respond } from './respond.mjs';

const SUPPORT = 100;
const at = (i, rise = 0) => [0.37 * i, 0.11 * i + 0.3 * rise, 0.23 * i + rise];

/** Bars in a row from a support, with a joint before each. A `line` of PBUSH makes those bushings. */
function chain(count, line) {
  const k = (size) => reals(range(6).map((i) => size * (1 + i / 7)));
  const links = range(count).map((i) => {
    const [before, from, to] = [SUPPORT + 2 * i, SUPPORT + 2 * i + 1, SUPPORT + 2 * i + 2];
    return [
      [grid(from, at(i, 0.01)), grid(to, at(i + 1))],
      card('CBAR', to, 1, from, to, '0.', '1.', '0.'),
      line
        ? card('CBUSH', from, 2, before, from, '0.', '1.', '0.')
        : card('RBE2', from, before, 123456, from),
    ];
  });
  const damping = { GE: 'GE,.05', B: `B,${k(1e16).join()}` }[line];
  return [
    [grid(SUPPORT, at(0)), links, 'PBAR,1,1,.01,1.-4,2.-4,2.-4', 'MAT1,1,2.+10,,.3,100.,,,.04'],
    line ? `${card('PBUSH', 2, 'K', k(1e20))}\n+,,${damping}` : [],
    [`SPC1,1,123456,${SUPPORT}`, `SPCD,5,${SUPPORT},3,1.,${SUPPORT},5,.3`],
    ['EIGRL,1,,,4', 'PARAM,G,.02', 'PARAM,ALPHA2,1.-4'],
  ];
}
const HARMONIC = ['RLOAD1,1,5,,,1.,,ACCE', 'FREQ,1,1.,7.'];
const TRANSIENT = [
  ['TLOAD2,1,5,,ACCE,0.,1.,2.,-90.', 'TSTEP,1,40,.01'],
  ['PARAM,W3,10.', 'PARAM,W4,10.'],
];

function agree(t, [found, wanted], tables, name) {
  const listsOf = (run) => ({
    lists: Object.fromEntries(tables.map((table) => [table, allValues(run, table)])),
  });
  t.ok(tables.every((table) => allValues(wanted, table).some(Boolean)));
  const worst = disagreement(listsOf(found), listsOf(wanted));
  t.ok(worst.error < 1e-4, `${name}: ${worst.name} ${worst.error}`);
}

t.test('a few damped joints, or many, on a driven support', async (t) => {
  for (const count of [3, 22])
    for (const sol of [108, 109, 111, 112]) {
      const drive = sol % 3 === 0 ? HARMONIC : TRANSIENT;
      // A dashpot couples the modes, so that both models are stepped by the same scheme.
      const dashpot = `CDAMP2,1,1.,${SUPPORT + 2 * count},3`;
      const run = (line) =>
        respond(sol, [chain(count, line), drive, dashpot], [], ['DISP', 'SPCF']);
      const rigid = run();
      // Newmark's scheme balances a joint only on the mean of three steps, however stiff it is.
      const tables = sol === 109 ? ['displacement'] : ['displacement', 'spcForce'];
      for (const line of ['GE', 'B'])
        agree(t, [run(line), rigid], tables, `${count} ${line}, SOL ${sol}`);
    }
});

t.test('damped joints in a Guyan reduction', async (t) => {
  const kept = `ASET1,123,${SUPPORT + 2},${SUPPORT + 4},${SUPPORT + 6}`;
  for (const sol of [108, 111]) {
    const run = (line) => respond(sol, [chain(3, line), HARMONIC, kept], [], ['DISP', 'SPCF']);
    for (const line of ['GE', 'B'])
      agree(t, [run(line), run()], ['displacement', 'spcForce'], `${line}, SOL ${sol}`);
  }
});

t.test('MPC forces that a stiff joint blurs get a warning', async (t) => {
  const warningsOf = (contrast, requests) => {
    const bulk = [frame({ joint: 'springs', contrast }), 'RLOAD1,1,1,,,1.', 'FREQ,1,1.'];
    return respond(108, bulk, [], requests).warnings.filter((each) => /too stiff/.test(each));
  };
  t.equal(warningsOf(1e16, ['MPCF']).length, 1);
  t.same(warningsOf(1e16, ['DISP']), []);
  t.same(warningsOf(1e8, ['MPCF']), []);
});
