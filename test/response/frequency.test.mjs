import t from 'tap';
import { plus, range, times as scaled } from '../support/algebra.mjs';
import { near } from '../support/near.mjs';
import {
  allValues,
  beam,
  oscillator,
  over,
  respond,
  size,
  table,
  times,
  TURN,
} from './respond.mjs';

const CRITICAL = table('TABDMP1', 1, [0, 0.01, 1e4, 0.01], 'CRIT');

t.test('the transmissibility of an oscillator', async (t) => {
  for (const type of ['DISP', 'VELO', 'ACCE'])
    for (const [sol, damping] of [
      [111, CRITICAL],
      [108, `CDAMP4,3,${0.2 * TURN},1,2`],
      [111, `CDAMP4,3,${0.2 * TURN},1,2`],
    ]) {
      const { of } = respond(sol, [
        oscillator(10),
        damping,
        'SPCD,5,1,0,1.',
        `RLOAD1,1,5,,,1.,,${type}`,
        'FREQ,1,5.,10.,20.',
      ]);
      const name = { DISP: 'displacement', VELO: 'velocity', ACCE: 'acceleration' }[type];
      near(t, of(name, 1), [1, 0, 1, 0, 1, 0], 1e-15, `${type} in SOL ${sol}`);
      // With the damper to the base, or modal damping of the relative motion, the two are the same.
      near(
        t,
        of(name, 2).map((each, i) => size(each) / [1.333281, 50.01, 0.33357][i]),
        [1, 1, 1],
        2e-6,
        'ratio',
      );
      near(t, of('spcForce', 1), of('acceleration', 2), 1e-12, 'the base accelerates the mass');
    }
});

t.test('structural damping, and the forms of a harmonic load', async (t) => {
  const k = (TURN * 2) ** 2;
  const load = (f) =>
    times(
      [3 * f * Math.cos(Math.PI / 3), 3 * f * Math.sin(Math.PI / 3)],
      [Math.cos(Math.PI / 6 - TURN * f * 0.1), Math.sin(Math.PI / 6 - TURN * f * 0.1)],
    );
  const exact = (f) => over(load(f), [k - (TURN * f) ** 2, 0.08 * k]);
  const ramp = (id, slope) => table('TABLED1', id, [0, 0, 9, 9 * slope]);
  const common = ['CMASS4,2,1.,2', 'EIGRL,1,,,1', 'DAREA,5,2,0,3.', 'FREQ1,1,1.,.5,4'];
  const polar = ['RLOAD2,1,5,.1,30.,7,60.', ramp(7, 1)];
  const spring = `CELAS4,1,${k},2`;
  const kinds = {
    G: [spring, 'PARAM,G,.08', polar],
    GE: [
      'CELAS3,1,4,2',
      `PELAS,4,${k},.08`,
      'RLOAD1,1,5,8,9,6,7',
      'DELAY,8,2,0,.1',
      'DPHASE,9,2,0,30.',
      ramp(6, 0.5),
      ramp(7, Math.sqrt(0.75)),
    ],
    K2PP: [spring, 'DMIG,K,0,1,3', `DMIG,K,2,0,,2,0,0.,${0.08 * k}`, polar],
    K42GG: [spring, 'DMIG,K,0,6,1', `DMIG,K,2,0,,2,0,${0.08 * k}`, polar],
  };
  for (const [name, cards] of Object.entries(kinds))
    for (const sol of [108, 111]) {
      const { of, at } = respond(sol, [common, cards], name.startsWith('K') ? `${name} = K` : []);
      near(t, of('displacement', 2), at.map(exact), 1e-13, `${name} in SOL ${sol}`);
    }
  const { of, at } = respond(111, [
    common,
    spring,
    polar,
    table('TABDMP1', 1, [0, 0.08, 9, 0.08]),
    'PARAM,KDAMP,-1',
  ]);
  near(t, of('displacement', 2), at.map(exact), 1e-13, 'KDAMP');
  near(t, of('solutionDisplacement', 1), at.map(exact), 1e-13, 'SDISPLACEMENT');
  near(t, of('appliedLoad', 2), at.map(load), 1e-13, 'OLOAD');
});

t.test('lists of frequencies', async (t) => {
  const listOf = (cards, control) =>
    respond(111, [oscillator(10), CRITICAL, 'DAREA,5,2,0,1.', 'RLOAD1,1,5,,,1.', cards], control)
      .at;
  near(
    t,
    listOf(['FREQ2,1,1.,8.,3', 'FREQ,1,4.,3.', 'FREQ1,1,0.,1.']),
    [0, 1, 2, 3, 4, 8],
    1e-15,
    'merged',
  );
  near(t, listOf('FREQ4,1,9.2,50.,.1,4'), [9.5, 10, 10.5, 11], 1e-12, 'FREQ4');
  near(t, listOf('FREQ3,1,6.,18.,,3'), [6, 8, 10, 14, 18], 1e-12, 'FREQ3');
  near(t, listOf('FREQ5,1,0.,15.,.5,1.,2.'), [5, 10], 1e-12, 'FREQ5');
  t.same(listOf('FREQ1,1,1.,1.,9', ['SET 2 = 2.2, 9', 'OFREQ = 2']), [2, 9]);
});

t.test('with all the modes, the modal solution is the direct one', async (t) => {
  const model = [
    beam(0.03),
    'PARAM,COUPMASS,1\nPARAM,G,.01\nPARAM,ALPHA1,.2\nEIGRL,1,,1.+5',
    'CORD2R,1,,0.,0.,0.,0.,0.,1.\n+,1.,1.,0.\nGRID,200,,100.,5.,0.,1\nRBE2,20,110,123456,200\nCONM2,21,200,,3.',
    'CDAMP2,22,40.,104,2,108,6\nCBUSH,23,4,103,,,,,0\nPBUSH,4,K,1.+3,2.+3\n+,,B,5.,9.\n+,,GE,.1',
    'SPC1,1,126,100\nSPC1,1,2,106\nDAREA,5,200,2,100.,106,2,7.\nSPCD,6,106,2,20.,100,6,.1',
    'DLOAD,1,1.,1.,2,1.,3\nRLOAD1,2,5,,,1.\nRLOAD1,3,6,,40.,1.,,ACCE\nFREQ2,1,.3,90.,20',
  ];
  const control = ['EPOINT,9', 'TF,1,9,0,1.,.02\n+,108,2,0.,-1.', 'TF,1,102,2\n+,9,0,30.'];
  const variants = {
    plain: [],
    'with a controller': control,
    'with OMIT': 'OMIT1,16,101,102,105',
    'with MODACC': 'PARAM,MODACC,0',
  };
  for (const [variant, cards] of Object.entries(variants)) {
    const [direct, modal] = [108, 111].map((sol) => respond(sol, [model, cards]));
    const names = 'displacement acceleration barForce barStress bushForce springForce mpcForce';
    for (const name of [...names.split(' '), 'spcForce'])
      near(t, allValues(modal, name), allValues(direct, name), 1e-8, `${variant}: ${name}`);
  }
});

t.test('a beam that is driven at a hinge swings about it', async (t) => {
  const bulk = [
    beam(),
    'PARAM,COUPMASS,1',
    'SPC1,1,12,100',
    'EIGRL,1,,,3',
    'SPCD,5,100,2,1.',
    'RLOAD1,1,5,,,1.,,ACCE',
    'FREQ,1,.001',
  ];
  for (const sol of [108, 111]) {
    const { of } = respond(sol, bulk);
    near(t, of('acceleration', 110, 't2'), [-0.5, 0], 1e-5, `the tip in SOL ${sol}`);
    near(t, of('spcForce', 100, 't2'), [50 / 4, 0], 1e-5, 'a quarter of the mass');
  }
});

t.test('a preload stiffens the response', async (t) => {
  const critical = (Math.PI ** 2 * 1e7) / 1e4;
  const bulk = [
    beam(),
    'PARAM,COUPMASS,1',
    'SPC1,1,12,100',
    'SPC1,1,2,110',
    `FORCE,8,110,,${critical},1.`,
    'EIGRL,1,,,8',
    'EIGC,1,CLAN,,,,,2',
  ];
  const subcases = ['SUBCASE 1', 'LOAD = 8', 'SUBCASE 2', 'STATSUB(PRELOAD) = 1'];
  for (const sol of [107, 110])
    near(
      t,
      respond(sol, bulk, subcases).roots.map(({ frequency }) => frequency),
      [0.9934622, 3.141862],
      3e-7,
      `SOL ${sol}`,
    );
  // A tie under a load at its middle deflects by (1 − tanh(x) / x) P L / 4T, with x = π / 2 here.
  const x = Math.PI / 2;
  const sag = ((1 - Math.tanh(x) / x) * 100) / (4 * critical);
  const load = ['DAREA,5,105,2,1.', 'RLOAD1,1,5,,,1.', 'FREQ,1,0.', 'PARAM,MODACC,0'];
  for (const sol of [108, 111])
    near(
      t,
      respond(sol, [bulk.slice(0, -1), load], subcases).of('displacement', 105, 't2'),
      [sag, 0],
      2e-5,
      `SOL ${sol}`,
    );
});

t.test('a Guyan reduction has exact statics with what its modes leave out', async (t) => {
  const reduced = [beam(), 'ASET1,2,105,110', 'SPC1,1,126,100'];
  for (const modes of ['EIGRL,1,,,1', 'EIGRL,1,,,2'])
    for (const option of ['PARAM,MODACC,0', 'PARAM,RESVEC,YES']) {
      // The load is on an omitted freedom, 30 from the root: P a² (3 L − a) / 6 EI at the tip.
      const load = ['DAREA,5,103,2,1.', 'RLOAD1,1,5,,,1.', 'FREQ,1,0.'];
      const { of } = respond(111, [reduced, modes, option, load]);
      near(t, of('displacement', 110, 't2'), [(900 * 270) / 6e7, 0], 1e-9, option);
      near(t, of('spcForce', 100, 't2'), [-1, 0], 1e-9, 'the reaction');
      const shake = ['SPCD,5,100,2,1.', 'RLOAD1,1,5,,,1.,,ACCE', 'FREQ,1,1.-4'];
      const slow = respond(111, [reduced, modes, option, shake]);
      near(t, slow.of('spcForce', 100, 't2'), [50, 0], 1e-5, 'a slow shake moves the whole mass');
    }
});

t.test('omitted freedoms pass their loads and inertia to the supports', async (t) => {
  const slow = ['SPC1,1,126,100', 'FREQ,1,1.-4', 'EIGRL,1,,,2'];
  for (const reduction of ['ASET1,2,105,110', 'OMIT1,126,101,102,103'])
    for (const sol of [108, 111]) {
      const name = `${reduction} in SOL ${sol}`;
      const shaken = respond(sol, [
        beam(),
        reduction,
        slow,
        'SPCD,5,100,2,1.',
        'RLOAD1,1,5,,,1.,,ACCE',
      ]);
      near(t, shaken.of('spcForce', 100, 't2'), [50, 0], 1e-5, `the mass, with ${name}`);
      near(t, shaken.of('spcForce', 100, 'r3'), [2500, 0], 1e-5, 'its moment');
      t.same(
        shaken.warnings.filter((each) => !/roots/.test(each)),
        [],
      );
    }
  const pushed = respond(108, [
    beam(),
    'ASET1,2,105,110',
    slow,
    'DAREA,5,102,2,1.',
    'RLOAD1,1,5,,,1.',
  ]);
  near(t, pushed.of('spcForce', 100, 'r3'), [-20, 0], 1e-5, 'a load on an omitted freedom');
});

t.test('at any speed, the supports of a Guyan reduction accelerate its whole mass', async (t) => {
  const reduced = [beam(), 'ASET1,2,105,110', 'SPC1,1,126,100', 'SPCD,5,100,2,1.', 'EIGRL,1,,,2'];
  const harmonic = ['RLOAD1,1,5,,,1.,,ACCE', 'FREQ,1,.1,.7,3.'];
  const pulse = ['TLOAD2,1,5,,ACCE,0.,9.,.5,-90.\n+,0.,2.', 'TSTEP,1,200,.005,10'];
  for (const sol of [108, 109, 111, 112]) {
    const { of } = respond(sol, [reduced, [108, 111].includes(sol) ? harmonic : pulse]);
    // Newmark's scheme balances the mean of three steps.
    const inertias = range(11).map((i) =>
      scaled(of('acceleration', 100 + i, 't2').flat(), i % 10 === 0 ? 2.5 : 5),
    );
    near(t, of('spcForce', 100, 't2'), plus(...inertias), sol === 109 ? 1e-3 : 1e-9, `SOL ${sol}`);
  }
});

t.test('the GE of a laminate', async (t) => {
  const plate = [
    ['GRID,1,,0.,0.,0.', 'GRID,2,,1.,0.,0.', 'GRID,3,,1.,1.,0.', 'GRID,4,,0.,1.,0.'],
    ['CQUAD4,1,1,1,2,3,4', 'MAT1,1,1.+7,,.3,1.', 'SPC1,1,123456,1,4'],
    ['DAREA,5,2,3,1.', 'RLOAD1,1,5,,,1.', 'FREQ,1,0.'],
  ];
  for (const laminate of ['PCOMP,1,,,,,,.1\n+,1,.1,0.', 'PCOMPG,1,,,,,,.1\n+,1,1,.1,0.']) {
    const [[real, imaginary]] = respond(108, [plate, laminate]).of('displacement', 2, 't3');
    near(t, imaginary / real, -0.1, 1e-9, laminate.split(',')[0]);
  }
});

t.test('a DAREA counts wherever its set does', async (t) => {
  const bulk = [oscillator(1), 'DAREA,5,2,0,1.', 'SLOAD,5,2,2.', 'RLOAD1,1,6,,,1.', 'FREQ,1,0.'];
  const reaction = (more, control) => respond(108, [bulk, more], control).of('spcForce', 1);
  near(t, reaction('LOAD,6,1.,10.,5'), [-30, 0], 1e-12, 'in a LOAD');
  near(t, reaction(['LOAD,6,1.,10.,5', 'DAREA,6,2,0,4.']), [-34, 0], 1e-12, 'beside a LOAD');
  near(t, reaction(['LSEQ,7,6,5', 'DAREA,6,2,0,4.'], 'LOADSET = 7'), [-7, 0], 1e-12, 'with LSEQ');
});

t.test('CB2 multiplies B2GG, and a plot request hides no OFREQUENCY', async (t) => {
  const { of } = respond(
    108,
    [oscillator(1), 'DMIG,B,0,6,1', 'DMIG,B,2,0,,2,0,1.', 'PARAM,CB2,3.'].concat([
      'DAREA,5,2,0,1.',
      'RLOAD1,1,5,,,1.',
      'FREQ,1,1.,2.',
    ]),
    ['B2GG = B', 'SET 3 = 1.', 'OUTPUT(XYPLOT)', 'OFREQ = 3'],
  );
  near(t, of('displacement', 2), [0, -1 / (3 * TURN)], 1e-9, 'at resonance');
});

t.test('frequencies too close to print apart are thinned, not lost', async (t) => {
  const sweep = ['DAREA,5,2,0,1.', 'RLOAD1,1,5,,,1.', 'FREQ1,1,1000.,6.-4,6'];
  const { at } = respond(108, [oscillator(1), sweep]);
  near(t, at, [1000, 1000.0012, 1000.0024, 1000.0036], 1e-12, 'every other one');
});

t.test('random response', async (t) => {
  const white = table('TABRND1', 7, [0, 0.04, 1e3, 0.04]);
  const { of } = respond(
    111,
    [
      oscillator(10),
      CRITICAL,
      'SPCD,5,1,0,1.',
      'RLOAD1,1,5,,,1.,,ACCE',
      'FREQ1,1,8.,.02,200',
      'FREQ2,1,.01,300.,500',
      'RANDPS,1,1,1,1.,,7',
      white,
      'PARAM,ENFMOTN,REL',
    ],
    [],
    ['DISP'],
  );
  const miles = Math.sqrt((Math.PI / 2) * 10 * 50 * 0.04) / (TURN * 10) ** 2;
  near(t, of('displacement', 2, 't1', { kind: 'rms' }), miles, 2e-4, "Miles' equation");
  near(t, of('displacement', 2, 't1', { kind: 'crossings' }), 10, 1e-3, 'crossings');

  const plate = [
    'GRID,1,,0.,0.,0.,,123456\nGRID,2,,2.,0.,0.,,6\nGRID,3,,2.,1.,0.,,6\nGRID,4,,0.,1.,0.,,123456',
    'CQUAD4,1,1,1,2,3,4\nPSHELL,1,1,.1,1\nMAT1,1,1.+5,,.3,1.,,,.1\nFREQ,1,2.,3.,5.',
    'DAREA,5,2,3,1.\nDAREA,6,3,2,9.\nRLOAD1,2,5,,,1.\nRLOAD1,3,6,,,1.',
    table('TABRND1', 7, [1, 1, 10, 100], 'LOG', 'LOG'),
  ];
  // These are the spectra of the two loads 1 and 0.6 − 0.8i times one signal.
  const spectra = ['RANDPS,1,1,1,1.,,7', 'RANDPS,1,2,2,1.,,7', 'RANDPS,1,1,2,.6,.8,7'];
  const random = respond(
    108,
    [plate, spectra],
    ['SUBCASE 1', 'DLOAD = 2', 'SUBCASE 2', 'DLOAD = 3'],
    ['DISP', 'STRESS'],
  );
  const together = (name, id, column) => {
    const [a, b] = [1, 2].map((subcase) => random.of(name, id, column, { subcase }));
    return a.map((each, i) => times(b[i], [0.6, -0.8]).map((part, j) => part + each[j]));
  };
  const density = (squares) => squares.map((square, i) => square * random.at[i] ** 2);
  const [xx, yy, xy] = ['xx', 'yy', 'xy'].map((column) => together('shellStress', 1, column));
  const psd = (column) => random.of('shellStress', 1, column, { kind: 'psd' });
  near(t, psd('xx'), density(xx.map((each) => size(each) ** 2)), 1e-12, 'correlated loads');
  const vonMises = density(
    xx.map(
      (_, i) =>
        size(xx[i]) ** 2 +
        size(yy[i]) ** 2 -
        xx[i][0] * yy[i][0] -
        xx[i][1] * yy[i][1] +
        3 * size(xy[i]) ** 2,
    ),
  );
  near(t, psd('vonMises'), vonMises, 1e-12, 'von Mises');
  const [a, b, c] = vonMises;
  near(
    t,
    random.of('shellStress', 1, 'vonMises', { kind: 'rms' }),
    Math.sqrt((a + b) / 2 + b + c),
    1e-12,
    'its RMS',
  );
});
