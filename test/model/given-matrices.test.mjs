import t from 'tap';
import { ASKEW, identity, product, range, times, transpose, zeros } from '../support/algebra.mjs';
import {
  fix,
  grid,
  load,
  mat1,
  METAL,
  reals,
  staticsDeck,
  system,
  upperTriangle,
} from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { beam, BEAM, lanczos, modesDeck } from '../support/eigen.mjs';
import { massOf, stiffnessOf } from '../support/matrices.mjs';
import { near } from '../support/near.mjs';
import { run } from '../support/run.mjs';
import { solve } from '../support/solve.mjs';

await t.test('CONM1', async (t) => {
  const given = identity(6).map((row, i) => row.map((one, j) => 9 * one + Math.cos(i * j + i + j)));
  const lower = given.flatMap((row, i) => row.slice(0, i + 1));
  const turn = [
    ...ASKEW.map((row) => [...row, ...zeros(3)]),
    ...ASKEW.map((row) => [...zeros(3), ...row]),
  ];
  const massIn = (cid, cd) =>
    massOf(
      grid(1, [1, 2, 3], { cd }),
      system(1, ASKEW),
      card('CONM1', 1, 1, cid, reals(lower)),
      'PARAM,WTMASS,.5',
    ).flat();
  near(
    t,
    massIn(1, 1),
    times(given.flat(), 0.5),
    1e-13,
    'is its lower triangle by rows, times WTMASS',
  );
  near(
    t,
    massIn(1, 0),
    times(product(turn, given, transpose(turn)).flat(), 0.5),
    1e-13,
    'in the axes of CID',
  );
});

await t.test('GENEL stands in for a bar', async (t) => {
  const [points, ...bar] = beam(1);
  const { length: l, area, i1, i2, j } = BEAM;
  const { e, g } = METAL;
  const whole = stiffnessOf(points, bar, mat1());
  const tip = whole.slice(6).map((row) => row.slice(6));
  const flexibility = [
    [l / (e * area), 0, 0, 0, 0, 0],
    [l ** 3 / (3 * e * i1), 0, 0, 0, l ** 2 / (2 * e * i1)],
    [l ** 3 / (3 * e * i2), 0, -(l ** 2) / (2 * e * i2), 0],
    [l / (g * j), 0, 0],
    [l / (e * i2), 0],
    [l / (e * i1)],
  ];
  const s = identity(6).with(1, [0, 1, 0, 0, 0, l]).with(2, [0, 0, 1, 0, -l, 0]);
  const freedoms = (id) => range(6, 1).flatMap((c) => [id, c]);
  const more = (...fields) => card('+', ...fields);
  const [ud, k, z] = [
    more('UD', '', freedoms(1)),
    more('K', reals(upperTriangle(tip))),
    more('Z', reals(flexibility)),
  ];
  const genel = (...parts) => stiffnessOf(points, card('GENEL', 1, '', freedoms(2)), parts).flat();
  const grounded = whole.map((row, i) =>
    row.map((term, column) => (i < 6 || column < 6 ? 0 : term)),
  );
  for (const [name, terms] of Object.entries({ K: k, Z: z })) {
    near(t, genel(terms), grounded, 1e-12, `${name} alone ties it to the ground`);
    near(t, genel(ud, terms), whole, 1e-12, `${name} with UD takes S from the geometry`);
    near(t, genel(ud, terms, more('S', reals(s))), whole, 1e-12, `${name} with UD and S`);
  }
  near(
    t,
    stiffnessOf('SPOINT,1,2', 'GENEL,1,,1\n,UD,,2,0\n,K,4.\n,S,3.').flat(),
    [4, -12, -12, 36],
    1e-14,
    'a lever between scalar points',
  );
  for (const [parts, message] of [
    [[], /either K or Z/],
    [[k, z], /either K or Z/],
    [[more('K', '1.')], /expected 21 terms/],
    [[more('Z', reals(Array(21).fill(1)))], /singular/],
    [[more('UD', '', 1, 1), k], /six freedoms/],
    [[ud, k, more('S', '1.')], /expected 36 terms/],
  ])
    t.throws(() => genel(parts), message, `refuses: ${message.source}`);
});

const MATRICES = [
  ['SPOINT,1', grid(2, [0, 0, 0], { ps: 12456 })],
  ['DMIG,KA,0,6,1', 'DMIG,KA,1,0,,1,0,2.,\n,2,3,-1.', 'DMIG,KA,2,3,,2,3,2.'],
  ['DMIG,KB,0,1,2', 'DMIG,KB,2,3,,1,0,1.,\n,2,3,1.', 'DMIG,KB,1,0,,2,3,1.'],
  ['DMIG,M,0,6,1', 'DMIG,M,1,,,1,,4.', 'DMIG,M,2,3,,2,3,4.'],
  ['DMIG,P,0,9,1,,,,2', 'DMIG,P,2,,,2,3,3.'],
  ['DMIG,Q,0,9,1', 'DMIG,Q,70,1,,1,0,6.', 'DMIG,Q,8,2,,1,0,3.'],
];
const solved = (control, ...bulk) =>
  solve(deck([control, 'SUBCASE 1', 'SUBCASE 2'], [MATRICES, bulk])).cases.flatMap(({ u }) => [
    u(1)[0],
    u(2)[2],
  ]);

await t.test('DMIG', async (t) => {
  for (const [control, bulk, expected] of [
    [['K2GG = KA', 'P2G = P'], [], [0, 0, 1, 2]],
    [['K2GG = KA', 'P2G = Q'], [], [2, 1, 4, 2]],
    [['K2GG = KA KB', 'P2G = P, Q'], [], [1.5, 0, 3, 1]],
    [['K2GG = 2.0 * KA,', '2.*KB', 'P2G = -4.*P,1.*Q'], [], [0.75, 0, 1.5, -2]],
    [
      ['K2GG = KA', 'P2G = P'],
      ['PARAM,CK2,2.', 'PARAM,CP2,6.'],
      [0, 0, 3, 6],
    ],
    [
      ['K2GG = KA', 'P2G = P', 'LOAD = 1'],
      ['CELAS4,1,1.,1', load(2, [0, 0, 5])],
      [1, 3, 1.6, 4.8],
    ],
  ])
    near(
      t,
      solved(control, bulk),
      expected,
      1e-13,
      `${control.join(' ')} ${bulk.flat().join(' ')}`,
    );

  const { roots } = solve(
    modesDeck([MATRICES, lanczos(2), 'PARAM,WTMASS,.1'], ['K2GG = KA', 'M2GG = .5*M']),
  );
  near(t, roots, [0.5, 1.5], 1e-10, 'M2GG is not multiplied by WTMASS');

  const { f06, errors, warnings } = run(
    staticsDeck(
      [MATRICES, load(2, [0, 0, 3]), 'PARAM,GRDPNT,0', fix(1, 2)],
      ['K2GG = KA', 'GPFORCE = ALL', 'ESE = ALL'],
    ),
  );
  t.same(errors, []);
  t.match(f06, /DMIG +ELEM +0 .*-3\.000000E\+00/, 'its force is in the balance of a grid');
  t.match(
    warnings.map(({ message }) => message).join(),
    /selects DMIG KB, M, P, Q.*ESE and its total leave out/,
    'what is left out is named',
  );

  for (const [control, bulk, message] of [
    ['K2GG = KC', [], /DMIG KC needs one header/],
    ['K2GG = 10', [], /expected the name of a DMIG/],
    [['K2GG = KA', 'K2GG = KB'], [], /given once/],
    [['SUBCASE 7', 'K2GG = KA'], [], /above the subcases/],
    ['K2GG = P', [], /needs form 6 or 1/],
    ['P2G = KA', [], /needs form 9/],
    ['K2GG = KA', 'DMIG,KA,2,3,,1,0,-1.', /both triangles/],
    ['K2GG = KA', 'DMIG,KA,2,1,,3,1,1.', /grid 3 is not defined/],
    ['K2GG = KB', 'DMIG,KB,2,1,,1,0,1.', /not symmetric/],
    ['K2GG = Z', 'DMIG,Z,0,6,3', /real matrix/],
    ['P2G = P', 'DMIG,P,3,,,1,0,1.', /a column from 1 to 2/],
    ['P2G = Q', 'DMIG,Q,9,,,1,0,1.', /3 columns for 2 subcases/],
  ])
    t.throws(() => solved(control, bulk), message, `refuses: ${message.source}`);
});
