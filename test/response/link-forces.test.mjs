// The force in a preloaded rigid link turns with the link.
import t from 'tap';
import { near } from '../support/near.mjs';
import { respond, TURN } from './respond.mjs';

const [LENGTH, PULL, SPRING, MASS] = [2, 30, 50, 3];
/** A mass on a spring, at the end of a link that is pinned at grid 1 and pulled along x. */
const PENDULUM = [
  ['GRID,1,,0.,0.,0.', `GRID,2,,${LENGTH}.,0.,0.`, 'RBE2,7,1,123456,2', 'SPC1,1,12345,1'],
  [`CELAS2,8,${SPRING}.,2,2`, `CONM2,9,2,,${MASS}.`, `FORCE,3,2,,${PULL}.,1.,0.,0.`],
  ['DAREA,5,2,2,1.', 'EIGRL,1,,,1'],
];

for (const sol of [108, 109, 111, 112])
  t.test(`SOL ${sol}`, async (t) => {
    const isHarmonic = sol === 108 || sol === 111;
    const cards = isHarmonic
      ? ['RLOAD1,2,5,,,1.', 'FREQ,2,.4']
      : ['TLOAD2,2,5,,,0.,9.,.4,-90.', 'TSTEP,2,200,.005'];
    const control = ['SUBCASE 1', 'LOAD = 3', 'SUBCASE 2', 'STATSUB(PRELOAD) = 1', 'DLOAD = 2'];
    const { of } = respond(
      sol,
      [PENDULUM, cards],
      [control, isHarmonic ? 'FREQ = 2' : 'TSTEP = 2'],
    );
    // Newmark's scheme is not in balance at its start.
    const across = (name, id) =>
      of(name, id, 't2')
        .flat()
        .slice(sol === 109 ? 1 : 0);
    const sway = across('displacement', 2);
    if (isHarmonic)
      near(t, sway, [1 / (SPRING + PULL / LENGTH - MASS * (TURN * 0.4) ** 2), 0], 1e-9, 'the sway');
    const turned = sway.map((u) => (PULL * u) / LENGTH);
    near(
      t,
      across('mpcForce', 2),
      turned.map((force) => -force),
      1e-3,
      'on the mass',
    );
    near(t, across('mpcForce', 1), turned, 1e-3, 'on the pin');
    near(
      t,
      across('mpcForce', 1),
      across('spcForce', 1).map((force) => -force),
      1e-9,
      'in balance',
    );
  });
