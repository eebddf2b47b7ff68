import t from 'tap';
import { fix, grids } from '../support/cards.mjs';
import { deck } from '../support/deck.mjs';
import { lanczos } from '../support/eigen.mjs';
import { near } from '../support/near.mjs';
import { solve } from '../support/solve.mjs';
import { frame, JOINTS, TIP } from '../properties/frame.mjs';
import { push, withExecutive } from './models.mjs';

/** A unit mass on two rods at right angles. Each has k = 100, and stiffens the other by N / L. */
const CORNER = [
  grids(
    [
      [0, 0, 0],
      [-1, 0, 0],
      [0, -1, 0],
    ],
    { ps: 3456 },
  ),
  ['CROD,1,1,2,1', 'CROD,2,1,3,1', 'PROD,1,1,1.', 'MAT1,1,100.,,.3', 'CONM2,9,1,,1.'],
  [fix(12, 2, 3), push(1, [11, 11, 0])],
];
const TWO = ['SPC = 1', 'SUBCASE 1', 'LOAD = 1', 'SUBCASE 2'];
const nasa = (sol, control, ...bulk) =>
  solve(withExecutive('APP DISPLACEMENT', deck(control, [CORNER, bulk], sol)));
const stretches = ({ cases }) => cases.map(({ u }) => u(1)[0]);

t.test('rigid format 4 iterates, and SOL 4 does not', async (t) => {
  const solved = nasa('4,0', TWO, 'PARAM,EPSIO,1.-12', 'PARAM,NT,20');
  near(t, stretches(solved), [0.11, 0.1], 1e-11, 'k u + k u² / L = P');
  t.same(solved.warnings, []);
  near(t, stretches(nasa('4', ['SPC = 1', 'LOAD = 1'])), 11 / 111, 1e-13, 'one step');
  t.throws(() => nasa('4,0', TWO, 'PARAM,NT,1'), /has not settled in 1 iterations/);
  t.throws(() => nasa('4,0', ['SPC = 1', 'LOAD = 1']), /needs 2 subcases/);
  t.throws(() => nasa('4,0', [TWO, 'LOAD = 2'], 'FORCE,2,1,,1.,1.'), /cannot select another set/);
});

t.test('rigid format 13 takes one step, and finds its modes', async (t) => {
  const solved = nasa('13,0', [TWO, 'SUBCASE 3', 'METHOD = 1'], lanczos(2));
  near(t, stretches(solved), [0.11, 11 / 111], 1e-13, 'statics');
  near(t, solved.roots, [111, 111], 1e-12, 'roots');
  t.throws(() => nasa('13,0', [TWO, 'SUBCASE 3'], lanczos(2)), /no subcase has a METHOD/);
});

t.test('rigid format 4 settles beside a stiff joint', async (t) => {
  const tip = (model) => {
    const text = deck(TWO.slice(1), frame(model), '4,0');
    return solve(withExecutive('APP DISPLACEMENT', text)).cases[1].u(TIP)[2];
  };
  const wanted = tip({});
  for (const joint of JOINTS)
    for (const contrast of [1e10, 1e12])
      near(t, tip({ joint, contrast }) / wanted, 1, 1e-5, `${joint}, ${contrast}`);
});
