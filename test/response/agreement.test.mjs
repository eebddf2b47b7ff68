// With all the modes, a modal solution is the direct one, on random small models.
import t from 'tap';
import { near } from '../support/near.mjs';
import { difference, FORCES, frame, MOTIONS } from './frames.mjs';
import { respond, table } from './respond.mjs';

const RESVEC = 'PARAM,RESVEC,YES';
/** So that nothing holds the soft directions of a grid with a stiff spring. */
const UNHELD = 'PARAM,AUTOSPC,N';

/** The tolerance, the options of the frame, and more cards. A contrast costs its digits. */
const VARIANTS = {
  plain: [1e-10, {}],
  'tiny units': [1e-10, { units: [1e6, 1e12, 1e6] }, 'PARAM,MODACC,0'],
  'huge units': [1e-10, { units: [1e-3, 1e-9, 1e-3] }, RESVEC],
  'a heavy mass': [1e-4, { heavy: 1e12 }],
  'a shaker': [1e-5, { shaker: 1e12 }, RESVEC],
  'a stiff support': [1e-7, { stiff: 1e12 }, UNHELD],
  'a stiff joint': [1e-3, { joint: 1e12 }, UNHELD],
  'massless rotations': [1e-10, { inertias: false }, RESVEC],
  'a Guyan reduction': [1e-10, {}, 'ASET1,123,3,4'],
};

for (const [name, sols] of Object.entries({ frequency: [108, 111], time: [109, 112] }))
  t.test(`in ${name}`, async (t) => {
    let seed = 0;
    for (const [variant, [tolerance, options, ...cards]] of Object.entries(VARIANTS))
      for (let copy = 0; copy < 2; copy++) {
        const bulk = [frame(++seed, { ...options, isTransient: name === 'time' }), cards];
        const found = difference(...sols.map((sol) => respond(sol, bulk)));
        t.ok(found.error < tolerance, `${variant}, seed ${seed}`, found);
      }
  });

t.test("Newmark's scheme converges to uncoupled modes at second order", async (t) => {
  for (const [seed, options] of [
    [1, {}],
    [2, { inertias: false }],
    [3, { heavy: 1e12 }],
  ]) {
    const [coarse, fine] = [4, 8].map((steps) => {
      const bulk = [
        frame(seed, { ...options, isTransient: true, damping: 'proportional', steps }),
        RESVEC,
      ];
      return difference(respond(109, bulk), respond(112, bulk)).error;
    });
    t.ok(fine < 3e-4 && coarse > 3 * fine, `seed ${seed}`, { coarse, fine });
  }
});

t.test('modal damping of one g in the stiffness is PARAM G', async (t) => {
  const modal = [table('TABDMP1', 1, [0, 0.05, 1e9, 0.05]), 'PARAM,KDAMP,-1'];
  for (const [seed, options] of [
    [1, {}],
    [2, { shaker: 1e8 }],
  ]) {
    const bulk = frame(seed, { ...options, damping: 'none' });
    // Supports that move apart strain the frame, and modal damping leaves that strain undamped.
    const names = [...MOTIONS, ...FORCES.filter((name) => options.shaker || !/pcForce/.test(name))];
    const found = difference(
      respond(111, [bulk, modal]),
      respond(108, [bulk, 'PARAM,G,.05']),
      names,
    );
    t.ok(found.error < 1e-8, `seed ${seed}`, found);
  }
});

t.test('the response does not depend on the units', async (t) => {
  const [L, M, T] = [1e3, 1e-9, 1e-2];
  const scales = [
    ['displacement', 3, 't2', L],
    ['acceleration', 5, 'r1', T ** -2],
    ['spcForce', 1, 'r3', (M * L ** 2) / T ** 2],
    ['rodStress', 4, 'axial', M / L / T ** 2],
  ];
  for (const sol of [108, 109, 111, 112]) {
    const options = { isTransient: [109, 112].includes(sol), modes: 3 };
    const [plain, other] = [undefined, [L, M, T]].map((units) =>
      respond(sol, [frame(sol, { ...options, units }), RESVEC]),
    );
    for (const [name, id, column, scale] of scales) {
      const found = other
        .of(name, id, column)
        .flat()
        .map((value) => value / scale);
      near(t, found, plain.of(name, id, column), 1e-8, `${name} in SOL ${sol}`);
    }
  }
});
