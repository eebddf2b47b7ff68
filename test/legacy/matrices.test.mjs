// The kept matrices and vectors satisfy the equations that they are named after.
import t from 'tap';
import { near } from '../support/near.mjs';
import { extensionsIn, FRAME, kept } from './lij.mjs';

const dot = (x, y) => x.reduce((sum, value, i) => sum + value * y[i], 0);
const sum = (x, y, factor = 1) => x.map((value, i) => value + factor * y[i]);
const unit = (j) => [0, 1].map((i) => Number(i === j));
const withCards = (text, ...cards) => text.replace('ENDDATA', [...cards, 'ENDDATA'].join('\n'));

/** Takes a set's part of a G-set vector, by the columns of TDOFI. */
function partitioner(files) {
  const table = files.section('L1C', 'TDOFI').slice(2);
  const columns = 'G M N SA SB SG SZ SE S F O A R L'.split(' ');
  return (set, u) => u.filter((_, dof) => table[20 * dof + 4 + columns.indexOf(set)] > 0);
}

t.test('statics', async (t) => {
  const files = kept(FRAME);
  const { NDOFG, NDOFL, NDOFM, NDOFO, NDOFS } = files.counters;
  t.same([NDOFG, NDOFM, NDOFO], [42, 13, 4], 'L1A has the sizes of the sets');
  const part = partitioner(files);
  const [ug, ul, uo0] = [
    ['L5A', NDOFG],
    ['L3A', NDOFL],
    ['L2F', NDOFO],
  ].map((file) => files.vectors(...file));
  t.equal(ug.length, 2, 'one vector for each subcase');
  ug.forEach((u, j) => {
    near(t, ul[j], part('L', u), 1e-14, 'UL is part of UG');
    near(
      t,
      files.times('L2G', NDOFL, ul[j]),
      files.times('L2H', NDOFL, unit(j)),
      1e-9,
      'KLL UL = PL',
    );
    near(t, files.times('L2A', NDOFM, part('N', u)), part('M', u), 1e-12, 'UM = GMN UN');
    near(t, files.times('L1J', NDOFM, u), new Array(NDOFM).fill(0), 1e-11, 'RMG UG = 0');
    near(
      t,
      sum(files.times('L2E', NDOFO, part('A', u)), uo0[j]),
      part('O', u),
      1e-10,
      'UO = GOA UA + UO0',
    );
    near(t, files.rows('L1H', 'r'), part('SE', u), 0, 'YS');
    const ku = files.times('L1L', NDOFG, u);
    near(t, files.times('L2J', NDOFM, part('N', u)), part('M', ku), 1e-9, 'HMN UN = (KGG UG)M');
    const unbalanced = sum(ku, files.times('L1E', NDOFG, unit(j)), -1);
    const qs = sum(
      sum(files.times('L2B', NDOFS, part('F', u)), files.times('L2C', NDOFS, [1])),
      files.times('L2D', NDOFS, unit(j)),
      -1,
    );
    near(t, dot(qs, part('S', u)), dot(unbalanced, u), 1e-7, 'only the supports do other work');
  });
  const weights = files.terms('L1J').filter(([, column]) => column === 37);
  near(t, weights[0][2], 6, 1e-14, "an RBE3's translation has the sum of its weights");
  for (const [name, extension] of Object.entries({
    KGG: 'L1L',
    MGG: 'L1R',
    KLL: 'L2G',
    PL: 'L2H',
    GOA: 'L2E',
  }))
    t.equal(files.counters[`NTERM_${name}`], files.terms(extension).length, `L1A counts ${name}`);

  const upper = kept(withCards(FRAME, 'PARAM,SPARSTOR,SYM'));
  for (const extension of ['L1L', 'L1R', 'L2G', 'L2I'])
    t.same(
      upper.terms(extension),
      files.terms(extension).filter(([i, j]) => j >= i),
      `SYM keeps the upper triangle of ${extension}`,
    );
});

const rootsDeck = (sol, ...cards) =>
  withCards(
    FRAME.replace('SOL 1', `SOL ${sol}`).replace(/SUBCASE 10[^]*?BEGIN/, 'METHOD = 9\nBEGIN'),
    ...cards,
  );

for (const [method, energy] of [
  ['EIGRL,9,,,2', (k, m) => m],
  ['EIGRL,9,,,2,,,-5.,MAX', (k, m) => k + 5 * m],
])
  t.test(`modes by ${method}`, async (t) => {
    const files = kept(rootsDeck(3, method));
    const { NDOFG, NDOFL, NVEC } = files.counters;
    t.equal(NVEC, 2);
    const roots = files.records('L1M').slice(20);
    files.vectors('L3A', NDOFL).forEach((phi, j) => {
      const [k, m] = ['L2G', 'L2I'].map((matrix) => files.times(matrix, NDOFL, phi));
      near(
        t,
        k,
        m.map((force) => force * roots[j].readDoubleLE(4)),
        1e-7,
        'K φ = λ M φ',
      );
      near(t, energy(dot(k, phi), dot(m, phi)), 1, 1e-8, "L3A has the solver's scale");
      const u = files.vectors('L5A', NDOFG)[j];
      near(
        t,
        dot(u, files.times('L1R', NDOFG, u)),
        roots[j].readDoubleLE(12),
        1e-9,
        'L5A has the generalised mass',
      );
    });
  });

t.test('a Craig-Bampton model', async (t) => {
  const files = kept(rootsDeck(31, 'EIGRL,9,,,2', 'SUPORT,5,12').replace(',4,3,.001', ',4,3,0.'));
  const { NDOFG, NDOFL } = files.counters;
  const [z, x] = [files.vectors('L3A', NDOFL), files.vectors('L5B', NDOFG)];
  t.same([z.length, x.length], [6, 4], '2R + N and R + N columns');
  for (const j of [0, 1]) {
    const pull = files.times('L2K', NDOFL, unit(j), true).map((force) => -force);
    near(t, files.times('L2G', NDOFL, z[4 + j]), pull, 1e-9, 'KLL DLR = −KLR');
    near(t, partitioner(files)('L', x[j]), z[4 + j], 1e-14, 'PHIXG starts with DLR');
  }
  t.has(new Set(extensionsIn(files.folder)), new Set(['L1T', 'L2L', 'L2M', 'L2N', 'L2O', 'L2P']));
});

t.test('several sets of constraints', async (t) => {
  const files = kept(withCards(FRAME.replace('  TEMP = 7', '  SPC = 3'), 'SPC1,3,123456,1,4'));
  t.match(files.warnings, /hold that of subcase 20/);
  const { NDOFL } = files.counters;
  const vectors = files.vectors('L3A', NDOFL);
  t.equal(vectors.length, 1);
  near(
    t,
    files.times('L2G', NDOFL, vectors[0]),
    files.times('L2H', NDOFL, unit(1)),
    1e-9,
    'KLL UL = PL',
  );
});
