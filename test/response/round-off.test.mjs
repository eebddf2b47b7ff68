// Element results that round-off spoils get a warning, and those that it does not get none.
import t from 'tap';
import { largest } from '../support/algebra.mjs';
import { near } from '../support/near.mjs';
import { beam, respond, size, TURN } from './respond.mjs';

const blurred = ({ warnings }) => warnings.filter((each) => /too stiff/.test(each));

/** Two unit masses on a soft spring, with element 2 between them. */
const joint = (k) => [
  ['CMASS4,11,1.,1', 'CMASS4,12,1.,2', 'CELAS4,1,100.,1', `CELAS4,2,${k},2,1`],
  ['DAREA,5,2,0,1.', 'EIGRL,1,,,1'],
];
const HARMONIC = ['RLOAD1,1,5,,,1.', 'FREQ,1,.5'];
const TRANSIENT = ['TLOAD2,1,5,,,0.,10.,.2,-90.', 'TSTEP,1,125,.01'];
const COMPLEX = ['EIGC,1,HESS,,,,,1'];
const SOLUTIONS = {
  107: COMPLEX,
  108: HARMONIC,
  109: TRANSIENT,
  110: COMPLEX,
  111: HARMONIC,
  112: TRANSIENT,
};

for (const [sol, cards] of Object.entries(SOLUTIONS))
  t.test(`a stiff joint in SOL ${sol}`, async (t) => {
    const said = (k, ...rest) => blurred(respond(Number(sol), [joint(k), cards], ...rest));
    for (const request of ['FORCE', 'STRESS'])
      t.match(
        said('1.+18', [], [request]).join(),
        /scalar point [12] .* of element 2 may be wrong/,
      );
    t.same(said('1.+12'), [], 'a joint that keeps its digits');
    t.same(said('1.+18', [], ['DISP']), [], 'no element results');
    t.same(said('1.+18', ['SET 3 = 1', 'FORCE = 3'], []), [], 'only the soft spring');
  });

t.test('a force is right or it is warned of', async (t) => {
  const inertia = (TURN * 0.5) ** 2;
  const truth = (100 - inertia) / (100 - 2 * inertia);
  for (let power = 10; power <= 20; power++) {
    const found = respond(108, [joint(`1.+${power}`), HARMONIC]);
    const force = largest(found.of('springForce', 2, 'value').map(size));
    if (blurred(found).length === 0) near(t, force, truth, 2e-3, `1e${power}`);
    else t.ok(power > 14, `1e${power}`);
  }
});

t.test('a free body has no forces to lose', async (t) => {
  const coasting = Array.from({ length: 11 }, (_, i) => `TIC,1,${100 + i},2,0.,1.`);
  for (const [sols, cards] of [
    [
      [109, 112],
      [coasting, 'TSTEP,1,100,.5'],
    ],
    [
      [109, 112],
      ['GRAV,5,,1.,0.,1.', 'TLOAD1,1,5,,,1.', 'TSTEP,1,100,5.'],
    ],
    [
      [108, 111],
      ['GRAV,5,,1.,0.,1.', HARMONIC],
    ],
    [[107, 110], ['EIGC,1,HESS,,,,,6']],
  ])
    for (const sol of sols)
      t.same(
        blurred(respond(sol, [beam(), 'EIGRL,1,,,6', cards], [], ['FORCE'])),
        [],
        `SOL ${sol}`,
      );
});
