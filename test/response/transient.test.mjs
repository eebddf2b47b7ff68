import t from 'tap';
import { stepCoefficients } from '../../dist/solutions/transient-response/oscillator.js';
import { near } from '../support/near.mjs';
import { allValues, beam, oscillator, respond, table, TURN } from './respond.mjs';

const CRITICAL = table('TABDMP1', 1, [0, 0.01, 1e4, 0.01], 'CRIT');
const STEADY = table('TABLED1', 7, [0, 1, 100, 1]);
const worst = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

t.test('an oscillator on an accelerating base', async (t) => {
  const bulk = [
    oscillator(10),
    CRITICAL,
    STEADY,
    'SPCD,5,1,0,1.',
    'TLOAD1,1,5,,ACCE,7',
    'TSTEP,1,4,.025',
  ];
  const [absolute, relative] = ['ABS', 'REL'].map((form) =>
    respond(112, [bulk, `PARAM,ENFMOTN,${form}`]),
  );
  const chosen = (values) => [1, 2, 4].map((step) => values[step]);
  near(
    t,
    chosen(relative.of('displacement', 2)),
    [-2.507897e-4, -4.987715e-4, -1.542656e-5],
    2e-7,
    'relative displacement',
  );
  near(
    t,
    chosen(absolute.of('acceleration', 2)),
    [1.009767, 1.969074, 0.060896],
    5e-7,
    'absolute acceleration',
  );
  near(
    t,
    absolute.of('displacement', 1),
    absolute.at.map((time) => time ** 2 / 2),
    1e-15,
    'the base',
  );
  near(
    t,
    absolute.of('spcForce', 1),
    absolute.of('acceleration', 2),
    1e-12,
    'its force accelerates the mass',
  );
  t.match(absolute.warnings, [/too long for mode 1.* between the steps/], 'exact, but sparse');
});

t.test('a driven freedom follows its table, and its integrals are exact', async (t) => {
  const points = [0, 0, 0.02, 3, 0.05, -1, 0.1, 0.5, 0.2, 0.5];
  const given = [0, 1.5, 3, 5 / 3, 1 / 3, -1, -0.7, -0.4, -0.1, 0.2, 0.5].map((a) => 2 * a);
  for (const sol of [109, 112]) {
    const drive = (type) =>
      respond(sol, [
        oscillator(10),
        table('TABLED1', 7, points),
        'SPCD,5,1,0,2.',
        `TLOAD1,1,5,,${type},7`,
        'TSTEP,1,10,.01',
      ]);
    near(t, drive('ACCE').of('acceleration', 1), given, 1e-14, `SOL ${sol}, acceleration`);
    near(t, drive(2).of('velocity', 1), given, 1e-14, 'velocity');
    near(t, drive('D').of('displacement', 1), given, 1e-14, 'displacement');
    near(
      t,
      drive('ACCE').of('displacement', 1)[2],
      (300 * 0.02 ** 3) / 6,
      1e-14,
      'the cubic of a ramp',
    );
  }
});

t.test('the three kinds of enforced motion converge to one answer at second order', async (t) => {
  const [w, p] = [TURN * 10, TURN * 4];
  // The base moves by sin(p t), so it starts with a velocity, and the mass at rest.
  const exact = (time) => (Math.sin(p * time) - (p / w) * Math.sin(w * time)) / (1 - (p / w) ** 2);
  const loads = {
    DISP: ['SPCD,5,1,0,1.', 'TLOAD2,1,5,,DISP,0.,9.,4.,-90.'],
    VELO: [`SPCD,5,1,0,${p}`, 'TLOAD2,1,5,,VELO,0.,9.,4.'],
    ACCE: [`SPCD,5,1,0,${p * p}`, `TLOAD2,1,5,,ACCE,0.,9.,4.,90.\n+,,,,${1 / p}`],
  };
  for (const sol of [109, 112])
    for (const [type, cards] of Object.entries(loads)) {
      const [coarse, fine] = [100, 200].map((steps) => {
        const { of, at } = respond(
          sol,
          [oscillator(10), cards, `TSTEP,1,${steps},${0.2 / steps},${steps / 20}`],
          [],
          ['DISP'],
        );
        return worst(of('displacement', 2), at.map(exact));
      });
      t.ok(fine < 4e-3 && coarse / fine > 3.7, `SOL ${sol} ${type}: ${coarse}, ${fine}`);
    }
});

t.test("the direct integrator starts a free mass as NASTRAN's manual prints", async (t) => {
  const { of } = respond(109, [
    'CMASS4,1,3.,1',
    'DAREA,5,1,0,3.',
    STEADY,
    'TLOAD1,1,5,,,7',
    'TSTEP,1,5,.5',
  ]);
  near(
    t,
    of('displacement', 1).map((u) => u / 0.25),
    [0, 1 / 3, 4 / 3, 10 / 3, 19 / 3, 31 / 3],
    1e-14,
    'u / h²',
  );
});

t.test('the exact step of a mode, at every kind of damping', async (t) => {
  const step = (m, b, k, h, state) => {
    const c = stepCoefficients(m, b, k, h);
    return [0, 4].map((row) => state.reduce((sum, value, i) => sum + c[row + i] * value, 0));
  };
  near(t, step(2, 0, 0, 3, [1, 2, 4, 10]), [1 + 6 + 9 + 4.5, 2 + 6 + 4.5], 1e-14, 'rigid');
  near(
    t,
    step(1, 4, 4, 0.7, [1, 0, 0, 0]),
    [2.4 * Math.exp(-1.4), -2.8 * Math.exp(-1.4)],
    1e-14,
    'critical',
  );
  near(t, step(1, 5, 4, 0.7, [0, 3, 0, 0])[0], Math.exp(-0.7) - Math.exp(-2.8), 1e-14, 'heavy');
  near(
    t,
    step(1, 0, 1e8, 0.1, [0, 0, 0, 1e8])[0],
    1 - Math.sin(1000) / 1000,
    1e-11,
    'many cycles in a step',
  );
  near(t, step(1, 0, 1e-6, 1e-3, [0, 0, 0, 6])[0], 1e-6, 1e-12, 'a tiny part of one');
  near(t, step(0, 2, 4, 0.5, [0, 0, 4, 4])[0], 1 - Math.exp(-1), 1e-14, 'no mass');
});

t.test('every kind of damping gives the same decay', async (t) => {
  const [w, z] = [TURN, 0.05];
  const b = 2 * z * w;
  const wd = w * Math.sqrt(1 - z * z);
  const exact = (time) => (Math.exp(-z * w * time) * Math.sin(wd * time)) / wd;
  const spring = `CELAS2,1,${w * w},1,1,2,1`;
  const kinds = {
    CDAMP1: [spring, 'CDAMP1,3,4,2,1', `PDAMP,4,${b}`],
    CDAMP2: [spring, `CDAMP2,3,${b},1,1,2,1`],
    CVISC: [spring, 'CVISC,3,4,1,2', `PVISC,4,${b}`],
    PBUSH: ['CBUSH,1,4,1,2,0.,1.,0.', `PBUSH,4,K,${w * w}\n+,,B,${b}`],
    'GE of PBUSH': [
      'CBUSH,1,4,1,2,0.,1.,0.',
      `PBUSH,4,K,${w * w}\n+,,GE,${2 * z}`,
      `PARAM,W4,${w}`,
    ],
    'GE of CELAS2': [`${spring},${2 * z}`, `PARAM,W4,${w}`],
    'GE of MAT1': ['CONROD,1,1,2,9,1.', `MAT1,9,${2 * w * w},,.3,,,,${2 * z}`, `PARAM,W4,${w}`],
    G: [spring, `PARAM,G,${2 * z}`, `PARAM,W3,${w}`],
    Rayleigh: [spring, `PARAM,ALPHA1,${b / 4}`, `PARAM,ALPHA2,${(3 * b) / 4 / w / w}`],
    B2GG: [spring, 'DMIG,B,0,6,1', `DMIG,B,2,1,,2,1,${b}`],
    B2PP: [spring, 'DMIG,B,0,1,1', `DMIG,B,2,1,,2,1,${b}`],
  };
  const common = [
    'GRID,1,,0.,0.,0.,,123456',
    'GRID,2,,2.,0.,0.,,23456',
    'CONM2,2,2,,1.',
    'EIGRL,1,,,1',
    'TIC,1,2,1,,1.',
    'TSTEP,1,400,.005,40',
  ];
  for (const [name, cards] of Object.entries(kinds))
    for (const sol of [109, 112]) {
      const { of, at } = respond(sol, [common, cards], /^B2/.test(name) ? `${name} = B` : []);
      near(
        t,
        of('displacement', 2),
        at.map(exact),
        sol === 112 ? 1e-12 : 4e-3,
        `${name} in SOL ${sol}`,
      );
      if (sol === 109) continue;
      const inertia = of('acceleration', 2).map((a) => -a);
      const damping = of('velocity', 2).map((v) => b * v);
      if (name.endsWith('PBUSH')) near(t, of('bushForce', 1, 'x'), inertia, 1e-12, 'its force');
      if (name === 'CDAMP2') near(t, of('springForce', 3, 'value'), damping, 1e-12, 'its force');
      if (name === 'CVISC') near(t, of('rodForce', 3, 'axial'), damping, 1e-12, 'its force');
    }
  for (const [type, value] of [
    ['G', 2 * z],
    ['CRIT', z],
    ['Q', 1 / (2 * z)],
  ]) {
    const { of, at } = respond(112, [
      common,
      spring,
      table('TABDMP1', 1, [0, value, 9, value], type),
    ]);
    near(t, of('displacement', 2), at.map(exact), 1e-12, `TABDMP1 ${type}`);
  }
});

t.test('loads, delays, tables and the times of output', async (t) => {
  const loadOf = (cards, control) =>
    respond(109, [oscillator(1), 'DAREA,5,2,0,2.', 'TSTEP,1,4,.5', cards], control);
  const values = (cards) =>
    loadOf(cards)
      .of('appliedLoad', 2)
      .map((load) => load / 2);
  const tabled = (name, points, ...fields) =>
    values(['TLOAD1,1,5,,,7', table(name, 7, points, ...fields)]);
  near(
    t,
    tabled('TABLED1', [0, 0, 1, 0, 1, 4, 'SKIP', 7, 3, 8]),
    [0, 0, 2, 5, 6],
    1e-15,
    'a jump has the mean',
  );
  near(
    t,
    tabled('TABLED1', [2, 4, 0, 1], '', 'LOG'),
    [0, 0.5, 1, 1.5, 2].map((x) => 2 ** x),
    1e-15,
    'descending and LOG',
  );
  near(t, tabled('TABLED2', [-1, 0, 1, 2], 1), [0, 0.5, 1, 1.5, 2], 1e-15, 'TABLED2');
  near(t, tabled('TABLED3', [0, 1, 1, 3], 0.5, 1, 1), [1, 1, 2, 3, 3], 1e-15, 'TABLED3, flat');
  near(t, tabled('TABLED4', [1, 0, 4], 1, 2, 0.5, 9), [1.25, 1.25, 1, 1.25, 2], 1e-15, 'TABLED4');
  near(
    t,
    values(['TLOAD1,1,5,.75,,7', table('TABLED1', 7, [0, 1, 2, 5])]),
    [0, 0, 1.5, 2.5, 3.5],
    1e-15,
    'a delay',
  );
  const pulse = (x) => x ** 2 * Math.exp(-x) * Math.cos(TURN * 0.1 * x + Math.PI / 6);
  near(
    t,
    values(['DELAY,8,2,0,.25', 'TLOAD2,1,5,8,,.25,1.25,.1,30.\n+,-1.,2.']),
    [0, 0, pulse(0.5), pulse(1), 0],
    1e-15,
    'TLOAD2',
  );
  near(
    t,
    values(['DLOAD,1,2.,3.,2,-1.,3', 'TLOAD1,2,5,,,1.', 'TLOAD1,3,6,,,.5', 'SLOAD,6,2,8.']),
    [2, 2, 2, 2, 2],
    1e-15,
    'DLOAD, with a static set',
  );
  near(
    t,
    loadOf(['TLOAD1,1,6,,,1.', 'LSEQ,4,6,9', 'SLOAD,9,2,8.'], 'LOADSET = 4').of(
      'appliedLoad',
      2,
    )[1],
    8,
    0,
    'LSEQ',
  );
  t.same(loadOf('TLOAD1,1,5,,,1.', ['SET 3 = .6, 1.5 THRU 9.', 'OTIME = 3']).at, [0.5, 1.5, 2]);
  t.same(
    respond(112, [oscillator(1), 'TIC,1,2,0,1.', 'TSTEP,1,5,.5,2\n+,,2,1.']).at,
    [0, 1, 2, 2.5, 3.5, 4.5],
  );
});

t.test('with all the modes, the direct solution converges to the modal one', async (t) => {
  const bulk = [
    beam(),
    'GRID,200,,100.,5.,0.\nRBE2,20,110,123456,200\nCONM2,21,200,,3.',
    'SPC1,1,126,100\nSPC1,1,2,106\nEIGRL,1,,1.+4\nPARAM,ALPHA2,.004\nPARAM,ALPHA1,.3',
    'DLOAD,1,1.,1.,2,1.,3\nDAREA,5,200,2,100.\nSPCD,6,106,2,20.',
    'TLOAD2,2,5,,,0.,9.,2.,-90.\nTLOAD2,3,6,,ACCE,0.,9.,3.,-90.',
  ];
  const [modal, coarse, fine] = [
    [112, 2000],
    [109, 250],
    [109, 500],
  ].map(([sol, n]) =>
    respond(sol, [bulk, `TSTEP,1,${n},${0.25 / n},${n / 10}\n+,,${n},${0.5 / n},${n / 10}`]),
  );
  for (const name of ['displacement', 'velocity', 'spcForce', 'barForce', 'barStress']) {
    const wanted = allValues(modal, name);
    near(t, allValues(fine, name), wanted, 1e-3, name);
    t.ok(
      worst(allValues(coarse, name), wanted) > 3 * worst(allValues(fine, name), wanted),
      'second order',
    );
  }
});

t.test('a free body moves off under a load, with or without SUPORT', async (t) => {
  for (const more of [[], ['SUPORT,100,126', 'PARAM,MODACC,0', 'PARAM,RESVEC,YES']]) {
    const { of, at, warnings } = respond(112, [
      beam(),
      'EIGRL,1,,,5',
      'GRAV,5,,2.,0.,1.,0.',
      'TLOAD1,1,5,,,1.',
      'TSTEP,1,10,100.',
      CRITICAL,
      more,
    ]);
    near(
      t,
      of('displacement', 103, 't2'),
      at.map((time) => time ** 2),
      1e-9,
      'it falls',
    );
    near(
      t,
      of('barForce', 5, 'moment1A'),
      at.map(() => 0),
      1e-6,
      'without strain',
    );
    t.same(warnings, []);
  }
});

t.test('mode acceleration and residual vectors restore an interior load', async (t) => {
  const slowly = (modes, cards, load = 'DAREA,5,105,2,1.', type = '') =>
    respond(112, [
      beam(),
      'SPC1,1,126,100,110',
      'SPC1,1,1,101,THRU,109',
      `EIGRL,1,,,${modes}`,
      load,
      `TLOAD1,1,5,,${type},1.`,
      table('TABDMP1', 1, [0, 1, 1e3, 1], 'CRIT'),
      'TSTEP,1,1,50.',
      cards,
    ]);
  const middle = ({ of }) => of('displacement', 105, 't2')[1];
  near(
    t,
    [1, 3, 9].map((modes) => middle(slowly(modes, []))),
    [5.03908e-4, 5.174624e-4, 5.208333e-4],
    2e-7,
    'mode displacement',
  );
  for (const cards of [
    ['PARAM,MODACC,0'],
    ['PARAM,RESVEC,YES'],
    ['PARAM,MODACC,0', 'PARAM,RESVEC,YES'],
  ]) {
    const one = slowly(1, cards);
    near(t, middle(one), 1e6 / 192 / 1e7, 1e-10, cards.join(' '));
    near(
      t,
      ['t2', 'r3'].map((column) => one.of('spcForce', 100, column)[1]),
      [-0.5, -12.5],
      1e-9,
      'reactions',
    );
    near(t, Math.abs(one.of('barForce', 1, 'shear1')[1]), 0.5, 1e-9, 'shear');
    near(
      t,
      middle(slowly(1, [cards, 'PARAM,ENFMOTN,REL'], 'SPCD,5,100,2,1.,110,2,1.', 'ACCE')),
      -1.302083e-2,
      3e-7,
      'base acceleration',
    );
    // A rotation has no lumped mass, so no mode has all of its static deflection.
    const turned = slowly(9, cards, 'DAREA,5,105,6,1.').of('displacement', 105, 'r3')[1];
    near(t, turned, 100 / 16 / 1e7, 1e-9, 'a load on a massless freedom');
  }
});
