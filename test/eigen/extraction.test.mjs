// Chains of springs and masses, whose every root is known exactly.
import fc from 'fast-check';
import t from 'tap';
import { range } from '../support/algebra.mjs';
import { fix, grid, mat1, reals } from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { beam, chain, chainRoots, lanczos, modes, modesDeck, nearEach } from '../support/eigen.mjs';
import { near } from '../support/near.mjs';
import { run } from '../support/run.mjs';

const cycles = (root) => Math.sqrt(root) / (2 * Math.PI);
const between = (roots, i) => cycles((roots[i - 1] + roots[i]) / 2);

t.test('roots by count, by range and by both', async (t) => {
  const exact = chainRoots(1500);
  const [low, high] = [between(exact, 20), between(exact, 320)];
  nearEach(t, modes(chain(1500), lanczos(7)).roots, exact.slice(0, 7), 1e-8, 'count');
  nearEach(t, modes(chain(1500), lanczos()).roots, exact.slice(0, 1), 1e-8, 'neither');
  nearEach(t, modes(chain(1500), lanczos(5, low, high)).roots, exact.slice(20, 25), 1e-8, 'both');
  const { roots, solution } = modes(chain(1500), lanczos('', low, high));
  nearEach(t, roots, exact.slice(20, 320), 1e-8, '300 in a range');
  t.notOk(solution.isDense);
  t.ok(solution.factorisations > 4, 'from several shifts');
  t.equal(solution.modes[0].rank, 21, 'numbered by the inertia count');
  t.ok(solution.quality.coupling.value < 1e-8 && solution.quality.residual < 1e-10, 'orthogonal');
});

t.test('a range that ends exactly on a root', async (t) => {
  const exact = chainRoots(200);
  const { roots } = modes(chain(200), lanczos('', cycles(exact[3]), cycles(exact[9])));
  const inner = roots.filter((root) => root > 1.001 * exact[3] && root < 0.999 * exact[9]);
  nearEach(t, inner, exact.slice(4, 9), 1e-8, 'has all those inside');
});

t.test('every method and library agrees', async (t) => {
  const exact = chainRoots(60);
  const cases = [
    ['EIGR,1,GIV,,,,6', 0, 6],
    ['EIGR,1,MGIV,,,3,6', 2, 6],
    [`EIGR,1,GIV,${real(between(exact, 2))},${real(between(exact, 9))}`, 2, 9],
    ['EIGR,1,INV', 0, 1],
    ['EIGR,1,INV,,,,4', 0, 4],
    [`EIGR,1,INV\n,MASS,,,${real(1.01 * exact[5])}`, 5, 6],
    ['EIGR,1,LAN,,,,5', 0, 5],
    ['EIGRL,1,,,4,0,3,-10.,MAX\n,3,DGB', 0, 4],
    ['EIGRL,1\n,ND=3,NORM=MAX,NUMS=2', 0, 3],
    ['EIGRL,1,,,4\nPARAM,SOLLIB,BANDED', 0, 4],
    ['EIGRL,1,,,4\nPARAM,SOLLIB,SPARSE,SUPERLU', 0, 4],
  ];
  for (const [method, first, end] of cases)
    nearEach(
      t,
      modes(chain(60), method).roots,
      exact.slice(first, end),
      1e-9,
      method.replace('\n', ' '),
    );
});

for (const count of [8, 300]) {
  t.test(`${count} masses, in any units, tied or free`, async (t) => {
    for (const [k, m] of [
      [1e-3, 1e3],
      [1e9, 1e-7],
      [1e-20, 1e-20],
    ]) {
      for (const tied of [true, false]) {
        const { roots, warnings } = modes(chain(count, { k, m, tied }), lanczos(5));
        near(t, roots, chainRoots(count, { k, m, tied }).slice(0, 5), 1e-9, `${k} ${m} ${tied}`);
        t.same(warnings, []);
      }
    }
  });
}

t.test('repeated roots are all found', async (t) => {
  const copies = (count, each) => range(count).map((i) => chain(each, { first: 1 + each * i }));
  const expected = chainRoots(20).flatMap((root) => Array(12).fill(root));
  nearEach(t, modes(copies(12, 20), lanczos(30)).roots, expected.slice(0, 30), 1e-9, 'twelvefold');
  const { roots, solution } = modes(copies(600, 2), lanczos(4));
  nearEach(t, roots, Array(4).fill(chainRoots(2)[0]), 1e-9, 'four of six hundred');
  t.equal(solution.quality.failures, 0);
});

t.test('roots twenty orders apart', async (t) => {
  const soft = chain(2, { k: 1e-6, m: 1e3, first: 1001 });
  for (const count of [6, 200]) {
    const stiff = chainRoots(count, { k: 1e9 }).slice(0, 3);
    const expected = [...chainRoots(2, { k: 1e-6, m: 1e3 }), ...stiff];
    nearEach(
      t,
      modes(soft, chain(count, { k: 1e9 }), lanczos(5)).roots,
      expected,
      1e-8,
      `${count}`,
    );
  }
});

t.test('more roots than exist', async (t) => {
  const { roots, warnings } = modes(chain(40), lanczos(100));
  nearEach(t, roots, chainRoots(40), 1e-9, 'gives them all');
  t.match(warnings, [/100 roots were asked for, and there are only 40/]);
});

t.test('a mass of rank three, spread over many freedoms', async (t) => {
  const model = [
    beam(60),
    mat1({ e: 7e4, nu: 0.25 }),
    fix(123456, 1),
    grid(99, [5, 0, 0]),
    card('RBE3', 99, '', 99, 123, '1.', 123, range(60, 2)),
    card('CONM2', 99, 99, '', '2.'),
  ];
  const { roots, solution } = modes(model, lanczos(10));
  t.notOk(solution.isDense);
  nearEach(
    t,
    roots,
    modes(model, 'EIGR,1,MGIV,,,,10').roots,
    1e-7,
    'Lanczos finds what LAPACK does',
  );
  t.equal(roots.length, 3);
});

t.test('a free beam has six roots at zero, and a range can leave them out', async (t) => {
  const model = [beam(40), mat1(), 'PARAM,COUPMASS,1'];
  const { roots, warnings } = modes(model, lanczos(9));
  t.ok(roots.slice(0, 6).every((root) => Math.abs(root) < 1e-7 * roots[6]));
  t.same(warnings, []);
  nearEach(
    t,
    modes(model, lanczos(3, 1e-3 * cycles(roots[6]))).roots,
    roots.slice(6),
    1e-8,
    'range',
  );
  t.equal(modes(model, lanczos(2)).roots.length, 2, 'fewer than six');
});

t.test('the round-off of a condensed free beam is not taken for instability', async (t) => {
  const { roots, warnings } = modes(
    beam(200),
    mat1(),
    'PARAM,COUPMASS,1',
    'ASET1,123456,1,201',
    lanczos(8),
  );
  t.ok(roots.slice(0, 6).every((root) => Math.abs(root) < 1e-4 * roots[6]));
  t.same(warnings, []);
});

t.test('a massless mechanism is held and named', async (t) => {
  const { roots, warnings } = modes(beam(30), mat1(), fix(123, 1), fix(23, 31), lanczos(1));
  t.match(warnings, [/mechanism, held at zero at grid \d+ component 4/]);
  t.ok(roots[0] > 1);
});

t.test('a negative spring gives a negative root, with a warning', async (t) => {
  const { roots, warnings } = modes(
    chain(50),
    'SPOINT,99',
    'CMASS4,99,2.,99',
    'CELAS4,99,-6.,99',
    lanczos(2),
  );
  nearEach(t, roots, [-3, chainRoots(50)[0]], 1e-8, 'first');
  t.match(warnings, [/negative root/]);
});

t.test('Lanczos and the dense solver agree on random frames', async (t) => {
  const size = fc.double({ min: 0.2, max: 3, noNaN: true });
  const joint = fc.record({
    at: fc.tuple(size, size, size),
    link: fc.nat(),
    mass: fc.option(size),
  });
  const frames = fc.array(joint, { minLength: 14, maxLength: 24 });
  const agree = (joints, isFree, coupled, count) => {
    const model = [
      joints.map(({ at, link, mass }, i) => [
        grid(i + 1, [i + at[0] / 4, at[1], at[2]]),
        [...new Set(i > 0 ? [i, 1 + (link % i)] : [])].map((other, n) =>
          card('CBAR', 100 * n + i, 1, other, i + 1, reals(0, 1, 0)),
        ),
        mass ? card('CONM2', 1000 + i, i + 1, '', reals(mass, 0, at[0] / 9, at[1] / 9)) : [],
      ]),
      card('PBAR', 1, 1, reals(0.3, 0.02, 0.05, 0.04)),
      mat1(),
      isFree ? [] : fix(123456, 1),
      `PARAM,COUPMASS,${Number(coupled)}`,
    ];
    const [sparse, dense] = [lanczos(count), `EIGR,1,GIV,,,,${count}`].map((method) =>
      modes(model, method),
    );
    const allowed = (root) => 1e-7 * Math.abs(root) + 1e-9 * dense.roots.at(-1);
    return (
      !sparse.solution.isDense &&
      dense.solution.isDense &&
      sparse.roots.length === count &&
      dense.roots.every((root, i) => Math.abs(root - sparse.roots[i]) <= allowed(root))
    );
  };
  const property = fc.property(
    frames,
    fc.boolean(),
    fc.boolean(),
    fc.integer({ min: 7, max: 16 }),
    agree,
  );
  t.doesNotThrow(() => fc.assert(property, { seed: 3, numRuns: 40 }));
});

t.test('two runs print the same shapes', async (t) => {
  const square = { length: 10, area: 0.3, i1: 0.02, i2: 0.02, j: 0.04 };
  const text = modesDeck([beam(30, square), mat1(), lanczos(12)], 'DISP = ALL');
  const [first, second] = [1, 2].map(() => /R E A L[^]*LINK {2}9 END/.exec(run(text).f06)[0]);
  t.equal(first, second);
});

t.test('what cannot be solved is a clear error', async (t) => {
  const massless = [beam(4), mat1({ e: 1, nu: 0.3 }), fix(123456, 1), lanczos(2)];
  const cases = [
    [modesDeck(massless), /no freedom that can move has any mass/],
    [modesDeck([chain(3), lanczos('', 50, 60)]), /no root in the range/],
    [modesDeck([chain(3), lanczos('', 60, 50)]), /range ends before it starts/],
    [modesDeck([chain(3)]), /no EIGRL or EIGR card has the ID 1/],
    [modesDeck([chain(3), lanczos(1)]).replace('METHOD = 1', ''), /no subcase has a METHOD/],
    [modesDeck([chain(3, { m: -1 }), lanczos(1)]), /mass is negative at scalar point 1/],
    [modesDeck([chain(3), 'EIGRL,1\n,NORM=BIG']), /option such as NORM=MAX/],
    [modesDeck([chain(3), 'EIGR,1,GIV,,,,1\n,POINT,7,1']), /grid 7 is not defined/],
  ];
  for (const [text, message] of cases) t.match(run(text).errors, [{ message }], message.source);
});
