// Where the kept matrices and their results differ from MYSTRAN's, mechanics decides.
import t from 'tap';
import { card, deck, real } from '../support/deck.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';
import { kept } from './lij.mjs';

t.test('an offset mass has the kinetic energy of its own motion', async (t) => {
  const offset = [1, 2, 3];
  const bulk = [
    'GRID,1,,0.,0.,0.',
    'CELAS2,1,1.,1,1',
    card('CONM2', 2, 1, '', '2.', offset.map(real)),
  ];
  const files = kept(deck('LOAD = 1', [bulk, 'FORCE,1,1,,1.,1.']));
  const momentum = (motion) => files.times('L1R', 6, motion);
  near(t, momentum([0, 0, 0, ...offset]), [0, 0, 0, 0, 0, 0], 1e-13, 'none about its own arm');
  near(t, momentum([0, 0, 0, 0, 0, 1]), [-4, 2, 0, -6, -12, 10], 1e-14, 'm v and r × m v');
});

const SHELL = ['CQUAD4,1,1,1,2,3,4', 'MAT1,1,1.E4,,.3'];
const gridsAt = (points) => points.map((xyz, i) => card('GRID', i + 1, '', xyz.map(real)));

t.test('a pressure is the same in any subcase, and anywhere on a LOAD card', async (t) => {
  const square = gridsAt([
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
  ]);
  const loads = [
    'PLOAD4,1,1,1.,6.,9.,20.',
    'PLOAD2,2,5.,1',
    'FORCE,4,2,,1.,1.',
    'LOAD,3,1.,1.,4,1.,1',
  ];
  const control = ['SPC = 1', [1, 2, 3].map((id) => [`SUBCASE ${id}`, `LOAD = ${id}`])];
  const { cases } = solve(
    deck(control, [square, SHELL, 'PSHELL,1,1,.1,1,,1', 'SPC1,1,123456,1,4', loads]),
  );
  const lift = (view) => [1, 2, 3, 4].reduce((sum, id) => sum + view.applied(id)[2], 0);
  near(t, cases.map(lift), [9, 5, 9], 1e-12, '∫ p dA');
});

t.test('the membrane forces of a warped quadrilateral balance its corner forces', async (t) => {
  const points = [
    [0, 0, 0.1],
    [3, 0, -0.1],
    [2.5, 2, 0.1],
    [0.2, 1.5, -0.1],
  ];
  const twist = ['SPC1,1,123456,1,2,4', 'SPC,1,3,456,0.,3,3,.01'];
  const stretch = ['SPC,1,3,1,.001', 'FORCE,1,3,,1.,0.,1.'];
  const view = solve(
    deck(['SPC = 1', 'LOAD = 1'], [gridsAt(points), SHELL, 'PSHELL,1,1,.1', twist, stretch]),
  );
  // Σ x · f = ∫ (Nxx + Nyy) dA for any body in equilibrium.
  const virial = points.reduce((sum, [x, y], i) => {
    const [fx, fy] = view.spc(i + 1).map((reaction, k) => reaction + view.applied(i + 1)[k]);
    return sum + x * fx + y * fy;
  }, 0);
  const [{ nxx, nyy }] = view.rows('force');
  near(t, (nxx + nyy) * 4.675, virial, 1e-10, 'on the mean plane');
});
