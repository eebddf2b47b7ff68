import t from 'tap';
import { near } from '../support/near.mjs';
import { beam, oscillator, respond, table, times, TURN } from './respond.mjs';

const rootsOf = ({ roots }) => roots.map(({ real, imaginary }) => [real, imaginary]);
const damped = (w, z) => [-z * w, w * Math.sqrt(1 - z * z)];
const ALL = 'EIGC,1,HESS';

/** Chains of unit masses on springs of 100 between walls, each with a damper to the ground. */
const chains = (count, length, b) =>
  Array.from({ length: count * length }, (_, i) => {
    const [id, place] = [i + 1, i % length];
    return [
      `CELAS4,${id},100.,${id},${place > 0 ? i : ''}`,
      place === length - 1 ? `CELAS4,${1000 + id},100.,${id}` : [],
      `CMASS4,${id},1.,${id}`,
      `CDAMP4,${2000 + id},${b},${id}`,
    ];
  });
const chainRoot = (length, b, n) => {
  const w = 20 * Math.sin((n * Math.PI) / (2 * length + 2));
  return damped(w, b / (2 * w));
};

t.test('the roots of an oscillator', async (t) => {
  for (const sol of [107, 110]) {
    const light = respond(sol, [oscillator(1), ALL, `CDAMP4,3,${0.2 * TURN},2`]);
    near(t, rootsOf(light), damped(TURN, 0.1), 1e-13, `light damping in SOL ${sol}`);
    near(
      t,
      [light.roots[0].frequency, light.roots[0].damping],
      [0.99 ** 0.5, 0.2 / 0.99 ** 0.5],
      1e-13,
      'as printed',
    );
    near(t, light.of('displacement', 2), [1, 0], 1e-14, 'the shape');
    near(t, light.of('velocity', 2), damped(TURN, 0.1), 1e-13, 'its velocity');
    near(
      t,
      rootsOf(respond(sol, [oscillator(1), ALL, `CDAMP4,3,${2.5 * TURN},2`])),
      [-TURN / 2, 0, -2 * TURN, 0],
      1e-13,
      'heavy damping',
    );
    const [root] = rootsOf(respond(sol, [oscillator(1), ALL, 'PARAM,G,.3']));
    near(t, times(root, root), [-(TURN ** 2), -0.3 * TURN ** 2], 1e-13, 'structural damping');
  }
  near(
    t,
    rootsOf(respond(110, [oscillator(1), ALL, table('TABDMP1', 1, [0, 0.2, 9, 0.2])])),
    damped(TURN, 0.1),
    1e-13,
    'modal damping',
  );
});

t.test('a follower force makes a root unstable', async (t) => {
  const bulk = [
    'CMASS4,1,1.,1,,2,1.,2',
    'CELAS4,1,3.,1,,2,3.,2',
    'DMIG,K,0,1,1',
    'DMIG,K,1,0,,2,0,4.',
    'DMIG,K,2,0,,1,0,-4.',
    'EIGRL,1,,,2',
    ALL,
  ];
  for (const sol of [107, 110]) {
    const roots = rootsOf(respond(sol, bulk, 'K2PP = K')).sort(([a], [b]) => a - b);
    near(t, roots, [-1, 2, 1, 2], 1e-12, 'p² = −3 ± 4i');
  }
});

t.test('Arnoldi finds each of repeated roots, near the origin or a shift', async (t) => {
  const model = chains(3, 60, 0.1);
  const thrice = (...numbers) => numbers.flatMap((n) => new Array(3).fill(chainRoot(60, 0.1, n)));
  near(
    t,
    rootsOf(respond(107, [model, 'EIGC,1,CLAN,,,,,6'], [], [])),
    thrice(1, 2),
    1e-10,
    'lowest',
  );
  const [real, imaginary] = chainRoot(60, 0.1, 20);
  const shifts = `EIGC,1,CLAN\n+,${real},${imaginary},,,,,3\n+,0.,${imaginary + 0.2},,,,,6`;
  near(
    t,
    rootsOf(respond(107, [model, shifts], [], [])),
    thrice(20, 21),
    1e-9,
    'one shift on a root, and one that overlaps it',
  );
});

t.test('a free beam with massless rotations has only its finite roots', async (t) => {
  const model = [beam(), 'PARAM,ALPHA2,1.-4', 'EIGRL,1,,1.+4'];
  const elastic = (sol, card) =>
    rootsOf(respond(sol, [model, card], [], [])).filter(([, w]) => w > 1);
  const modal = elastic(110, ALL);
  t.equal(modal.length, 19, 'of 22 with mass, three are rigid');
  near(t, elastic(107, ALL), modal, 1e-7, 'direct');
  near(
    t,
    modal.map(([real, imaginary]) => -real / (real ** 2 + imaginary ** 2)),
    modal.map(() => 5e-5),
    1e-6,
    'proportional damping',
  );
});

t.test('a free chain, by Arnoldi, has a double root at zero', async (t) => {
  const free = chains(1, 130, 0)
    .flat(2)
    .filter((line) => !/^CELAS4,(1|1130),/.test(line));
  const found = rootsOf(respond(107, [free, 'PARAM,ALPHA2,.01', 'EIGC,1,CLAN,,,,,12'], [], []));
  const elastic = found.filter(([real, imaginary]) => real !== 0 || imaginary !== 0);
  t.ok(elastic.length === 10 || elastic.length === 11);
  const exact = elastic.map((_, n) => 20 * Math.sin(((n + 1) * Math.PI) / 260));
  near(
    t,
    elastic,
    exact.map((w) => damped(w, 0.005 * w)),
    1e-9,
    'the others',
  );
});

t.test('shapes are scaled at a point, and balance their supports', async (t) => {
  const bulk = [beam(), 'SPC1,1,126,100', 'CDAMP2,20,9.,107,2,100,2', 'EIGC,1,IRAM,POINT,104,2,,2'];
  const { of, roots } = respond(107, bulk);
  near(t, of('displacement', 104, 't2'), [1, 0, 1, 0], 1e-13, 'POINT');
  const inertia = roots.map((_, mode) =>
    [0, 1].map((part) =>
      Array.from(
        { length: 10 },
        (_, i) => (i < 9 ? 5 : 2.5) * of('acceleration', 101 + i, 't2')[mode][part],
      ).reduce((a, b) => a + b),
    ),
  );
  near(t, of('spcForce', 100, 't2'), inertia, 1e-9, 'the reaction');
});
