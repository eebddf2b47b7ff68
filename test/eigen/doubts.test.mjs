// What a run of modes or buckling says of forces that round-off spoils, and of mechanisms.
import t from 'tap';
import { respond } from '../response/respond.mjs';
import { deck } from '../support/deck.mjs';
import { solve } from '../support/solve.mjs';

const COMMON = ['PBAR,1,1,1.,1.,1.,1.', 'MAT1,1,1.+3,,.3,1.', 'EIGRL,1,,,7'];
/** Two bars in line, with bushing 9 between them. */
const jointed = (k) => [
  [0, 10, 10, 20].map((x, i) => `GRID,${i + 1},,${x}.,0.,0.`),
  ['CBAR,1,1,1,2,0.,1.,0.', 'CBAR,2,1,3,4,0.,1.,0.', 'CBUSH,9,9,2,3,,,,0'],
  `PBUSH,9,K,${new Array(6).fill(k).join()}`,
];
const said = (sol, control, ...bulk) =>
  solve(deck(control, [COMMON, bulk].flat(Infinity).join('\n'), sol)).warnings.join('\n');

t.test('the forces of a stiff joint', async (t) => {
  const held = ['SPC1,1,123456,1', 'FORCE,1,4,,1.,-1.,0.,0.'];
  for (const [sol, control] of [
    [103, ['SPC = 1', 'METHOD = 1']],
    [103, ['METHOD = 1']],
    [105, ['SPC = 1', 'SUBCASE 1', 'LOAD = 1', 'SUBCASE 2', 'METHOD = 1']],
  ]) {
    const withJoint = (k, request) => said(sol, [control, `${request} = ALL`], jointed(k), held);
    t.match(withJoint('1.+15', 'FORCE'), /too stiff .* of element 9 may be wrong by .* in mode/);
    t.notMatch(withJoint('1.+8', 'FORCE'), /in mode/);
    t.notMatch(withJoint('1.+15', 'DISP'), /in mode/);
  }
});

t.test('the cause of a mechanism in a free body', async (t) => {
  const twisting = /mechanism.*Likely cause: what turns has no rotary inertia/;
  const line = ['GRID,1,,0.,0.,0.', 'GRID,2,,1.,0.,0.', 'CBAR,1,1,1,2,0.,1.,0.'];
  const light = [
    'GRID,3,,1.,0.,0.',
    'GRID,4,,2.,0.,0.',
    'CBAR,2,2,3,4,0.,1.,0.',
    'PBAR,2,2,1.,1.,1.,1.',
    'MAT1,2,1.+3,,.3',
  ];
  const direct = (...bulk) =>
    respond(108, [COMMON, bulk, 'DAREA,5,2,1,1.', 'RLOAD1,1,5,,,1.', 'FREQ,1,1.']).warnings.join(
      '\n',
    );
  for (const run of [direct, (...bulk) => said(103, ['METHOD = 1'], bulk)]) {
    t.match(run(line), twisting);
    t.match(
      run(line, light),
      /Likely cause: the model is in 2 separate pieces; grids 2 and 3 coincide .* has no mass/,
    );
  }
});
