// A warning of coarse steps comes when the result is wrong, and its advice makes the result right.
import t from 'tap';
import { largest } from '../support/algebra.mjs';
import { near } from '../support/near.mjs';
import { beam, oscillator, respond, size, table, TURN } from './respond.mjs';

const real = (x) => x.toExponential(9);
const damped = (cycles, ratio) => [
  oscillator(cycles),
  `PARAM,ALPHA1,${real(2 * ratio * TURN * cycles)}`,
  'DAREA,5,2,0,1.',
];
const tabled = (points, delay = '') => [`TLOAD1,1,5,${delay},,7`, table('TABLED1', 7, points)];
const adviceOf = (warnings) =>
  Math.min(...warnings.map((each) => Number(/steps? of (\S+) or less/.exec(each)[1])));

function transient(sol, bulk, steps, control) {
  const { of, warnings } = respond(sol, [bulk, `TSTEP,1,${steps}`], control, ['DISP']);
  return { peak: largest(of('displacement', 2)), warnings };
}

const HALF_SINE = 'TLOAD2,1,5,,,0.,1.,.5,-90.';
/** The model, the length of the run, a step that is too long, its warning, and the solutions. */
const COARSE = {
  'a pulse between two steps': [
    [damped(0.1, 0.05), HALF_SINE],
    12,
    1.2,
    /step of 1.2 .* lasts 1 and has a frequency of 0.5/,
  ],
  'a delayed spike': [
    [damped(0.1, 0.05), tabled([0, 0, 0.1, 1, 0.2, 0, 99, 0], '3.1')],
    12,
    0.5,
    /load near time 3.2/,
  ],
  'an aliased wave': [[damped(0.3, 0.05), 'TLOAD2,1,5,,,0.,99.,2.,-90.'], 6, 0.5, /frequency of 2/],
  'a decaying blast': [
    [damped(0.1, 0.05), 'TLOAD2,1,5,,,0.,99.\n+,-9.'],
    6,
    0.3,
    /too long for the load/,
  ],
  'a step load': [
    [damped(1, 0.02), 'TLOAD1,1,5,,,1.'],
    3,
    1 / 3,
    /mode.* frequency is (about )?1:/,
  ],
  'a release': [
    [damped(1, 0.05).slice(0, -1), 'TIC,1,2,0,0.,1.'],
    3,
    0.5,
    /mode.* frequency is (about )?1:/,
  ],
  'a release that every step finds at rest': [
    [oscillator(1), 'TIC,1,2,0,0.,1.'],
    3,
    0.5,
    /mode.* frequency is (about )?1:/,
  ],
  'a small part beside a large mass': [
    [
      damped(1, 0).with(0, oscillator(1).with(-1, 'EIGRL,1,,,2')),
      ['CELAS4,8,4.+4,8', 'CMASS4,9,1.+5,8', 'DAREA,5,8,0,4.+3', 'TLOAD1,1,5,,,1.'],
    ],
    6,
    1,
    /mode.* frequency is (about )?1:/,
  ],
  'a jump on a quick mode': [
    [damped(30, 0.02), tabled([0, 0, 0.5, 0, 0.5001, 1, 9, 1])],
    2,
    0.1,
    /frequency is (about )?30:/,
  ],
  'a dwell at resonance': [
    [damped(1, 0.02), 'TLOAD2,1,5,,,0.,99.,1.,-90.'],
    20,
    1 / 14,
    /out of tune/,
    [109],
  ],
};

for (const [name, [bulk, end, step, pattern, sols = [109, 112]]] of Object.entries(COARSE))
  t.test(name, async (t) => {
    const at = (sol, h) => transient(sol, bulk, `${Math.round(end / h)},${real(h)}`);
    const truth = at(112, end / 1200).peak;
    for (const sol of sols) {
      const coarse = at(sol, step);
      t.ok(Math.abs(coarse.peak / truth - 1) > 0.05, `SOL ${sol} is wrong`, { coarse, truth });
      t.match(coarse.warnings.join('\n'), pattern);
      const advised = at(sol, adviceOf(coarse.warnings));
      near(t, advised.peak, truth, 0.05, 'the advice does');
      t.same(advised.warnings, []);
    }
  });

t.test('a step that follows the response has no warning', async (t) => {
  const fine = {
    'a quick mode under a smooth load': [[damped(30, 0.02), HALF_SINE], '40,.05'],
    'a quick mode under a ramp': [[damped(30, 0.02), tabled([0, 0, 1, 1, 9, 1])], '20,.1'],
    'a quick mode with no load': [
      [damped(1, 0.02).with(0, oscillator(1).with(-1, 'EIGRL,1,,,2')), 'TLOAD1,1,5,.33,,1.'],
      '60,.05',
      'CELAS4,8,1.+9,8\nCMASS4,9,1.,8',
    ],
    'a massless spring under a jump': [
      [oscillator(1), 'CELAS4,8,9.,2,8', 'DAREA,5,8,0,1.', 'TLOAD1,1,5,,,1.', 'PARAM,RESVEC,YES'],
      '60,.05',
    ],
    'a longer step after the pulse': [[damped(0.1, 0.05), HALF_SINE], '20,.05\n+,,20,.5'],
    'a load after the end': [[damped(1, 0.05), 'TLOAD2,1,5,,,3.2,3.21'], '60,.05'],
  };
  for (const [name, [bulk, steps, more = []]] of Object.entries(fine))
    for (const sol of [109, 112]) t.same(transient(sol, [bulk, more], steps).warnings, [], name);
  const drifting = [
    beam(),
    'EIGRL,1,,,6',
    'GRAV,5,,1.,0.,1.',
    'TLOAD1,1,5,,,1.',
    'TSTEP,1,40,.5,7',
  ];
  for (const sol of [109, 112]) t.same(respond(sol, drifting).warnings, [], 'a free fall');
});

t.test('a load that starts with a jump and then changes', async (t) => {
  // From rest, u = (cos Ωt − cos ωt) / (ω² − Ω²).
  const angles = Array.from({ length: 1000 }, (_, i) => (TURN * i) / 1000);
  const truth = largest(angles.map((a) => (Math.cos(7 * a) - Math.cos(a)) / (48 * TURN ** 2)));
  const bulk = [damped(1, 0), 'TLOAD2,1,5,,,0.,99.,7.'];
  const at = (h) => transient(109, bulk, `${Math.round(1 / h)},${real(h)}`);
  const coarse = at(0.005);
  t.ok(coarse.peak > 1.1 * truth, 'it is wrong at 29 steps in a cycle');
  const [, said] = /starts with a jump.* by about (\d+) %/.exec(coarse.warnings.join());
  near(t, said / 100, coarse.peak / truth - 1, 0.2, 'by as much as is said');
  const advised = at(adviceOf(at(0.05).warnings));
  near(t, advised.peak, truth, 0.03, 'the advice does');
  t.same(advised.warnings, []);
});

t.test('the higher modes in the root moment of a cantilever under a step load', async (t) => {
  const bulk = [beam(), 'SPC1,1,126,100', 'EIGRL,1,,,20', 'DAREA,5,110,2,1.', 'TLOAD1,1,5,,,1.'];
  const at = (sol, h) => {
    const steps = `TSTEP,1,${Math.round(8 / h)},${real(h)}`;
    const { of, warnings } = respond(sol, [bulk, steps], [], ['SPCF']);
    return { peak: largest(of('spcForce', 100, 'r3')), warnings };
  };
  const truth = at(112, 0.005).peak;
  // The first period is 4.
  for (const coarse of [at(109, 0.4), at(109, 0.2)]) {
    t.ok(coarse.peak < 0.92 * truth, 'it is low');
    const advised = at(109, adviceOf(coarse.warnings));
    near(t, advised.peak, truth, 0.03, 'the advice does');
    t.same(advised.warnings, []);
  }
});

t.test('intervals and skipped output', async (t) => {
  const late = [damped(0.1, 0.05), 'TLOAD2,1,5,2.,,0.,1.,.5,-90.'];
  const bulk = [damped(1, 0.05), 'TLOAD1,1,5,,,1.'];
  for (const sol of [109, 112]) {
    t.match(transient(sol, late, '20,.05\n+,,20,.7').warnings, [
      /step of 0.7 is too long for the load/,
    ]);
    const [all, some] = ['1', '40'].map((skip) => transient(sol, bulk, `120,.025,${skip}`));
    const missed = Math.round(100 * (1 - some.peak / all.peak));
    t.match(some.warnings, [new RegExp(`skips .* near time 0.5.*, and misses ${missed} % of it`)]);
    t.same(transient(sol, bulk, '120,.025,2').warnings, []);
    t.same(transient(sol, bulk, '120,.025', ['SET 2 = 1.', 'OTIME = 2']).warnings, []);
  }
});

const flat = (low, high) => table('TABRND1', 7, [low, 1, high, 1]);
const FLAT = flat(25, 425);
const HARMONIC = [damped(100, 0.05), 'RLOAD1,1,5,,,1.'];

function random(sol, bulk, spectrum, step) {
  const list = `FREQ1,1,25.,${real(step)},${Math.round(400 / step)}`;
  const { of, warnings } = respond(sol, [bulk, spectrum, list, 'RANDPS,1,1,1,1.,,7'], [], ['DISP']);
  return { rms: of('displacement', 2, 't1', { kind: 'rms' })[0], warnings };
}

t.test('frequencies that miss a resonance, a spectrum or a load', async (t) => {
  const narrow = [1, 1, 202, 1, 203, 1e4, 204, 1, 1e4, 1];
  const shaped = [damped(100, 0.05), 'RLOAD1,1,5,,,8', table('TABLED1', 8, narrow.with(5, 100))];
  for (const sol of [108, 111])
    for (const [bulk, spectrum, step, pattern] of [
      [HARMONIC, FLAT, 50, /50 apart.* mode (1 )?at 100, which is 10 wide.* too low/],
      [HARMONIC, FLAT, 25, /25 apart.* too high/],
      [HARMONIC, table('TABRND1', 7, narrow, 'LOG', 'LOG'), 5, /the spectrum near 203/],
      [HARMONIC.with(0, damped(22, 0.02)), FLAT, 10, /mode (1 )?at 22.* too high/],
      [shaped, FLAT, 5, /the load near 203/],
    ]) {
      const [coarse, truth] = [step, 0.2].map((each) => random(sol, bulk, spectrum, each));
      t.ok(Math.abs(coarse.rms / truth.rms - 1) > 0.05, `SOL ${sol} is wrong`);
      t.match(coarse.warnings, [pattern]);
      const advised = random(sol, bulk, spectrum, adviceOf(coarse.warnings));
      near(t, advised.rms, truth.rms, 0.025, 'the advice does');
      t.same(advised.warnings, []);
    }
});

t.test('frequencies that stop short of the spectrum', async (t) => {
  for (const sol of [108, 111]) {
    const over = (low, high, request = 'DISP', bulk = HARMONIC) => {
      const cards = [bulk, flat(20, 500), `FREQ1,1,${low}.,2.,${(high - low) / 2}`];
      const { histories, warnings } = respond(sol, [cards, 'RANDPS,1,1,1,1.,,7'], [], [request]);
      const [[{ columns }]] = histories.find(({ kind }) => kind === 'rms').steps;
      return { rms: largest([...columns.t1]), warnings };
    };
    for (const [low, high, request, advice] of [
      [20, 80, 'DISP', 'up to 500'],
      [130, 500, 'DISP', 'down to 20'],
      [96, 104, 'DISP', 'down to 20 and up to 500'],
      [20, 200, 'ACCE', 'up to 500'],
    ]) {
      const [short, whole] = [over(low, high, request), over(20, 500, request)];
      t.match(short.warnings, [new RegExp(`too low; extend them ${advice}$`)]);
      const [, said] = /about (\d+) %/.exec(short.warnings[0]);
      near(t, said / 100, 1 - short.rms / whole.rms, 0.1, 'by as much as is said');
      t.same(whole.warnings, []);
    }
    t.same(over(30, 200).warnings, [], 'ends that do not matter');
  }
});

t.test('sweeps and chosen frequencies', async (t) => {
  for (const sol of [108, 111]) {
    const { of, warnings } = respond(sol, [HARMONIC, 'FREQ1,1,10.,20.,20']);
    const missed = 1 - largest(of('displacement', 2).map(size)) * 0.1 * (TURN * 100) ** 2;
    near(t, Number(/miss (\d+) % of its peak/.exec(warnings[0])[1]), 100 * missed, 0.1, 'the peak');
    for (const list of ['FREQ1,1,11.,2.,99', 'FREQ,1,50.,150.,250.', 'FREQ1,1,200.,50.,9'])
      t.same(respond(sol, [HARMONIC, list]).warnings, [], list);
    t.match(random(sol, [oscillator(101), 'DAREA,5,2,0,1.', 'RLOAD1,1,5,,,1.'], FLAT, 5).warnings, [
      /no damping/,
    ]);
  }
});

t.test('a direct solution finds the modes that its load excites, and only those', async (t) => {
  const model = [
    beam(0.02),
    'SPC1,1,126,100',
    'EIGRL,1,,,20',
    'RLOAD1,1,5,,,1.',
    flat(1, 16),
    'RANDPS,1,1,1,1.,,7',
  ];
  const said = (sol, cards) => respond(sol, [model, cards], [], ['ACCE']).warnings;
  const bent = ['DAREA,5,110,2,1.', 'FREQ1,1,1.,.5,30'];
  const [direct, modal] = [108, 111].map((sol) =>
    /at (\S+), which is (\S+) wide/.exec(said(sol, bent)[0]).slice(1),
  );
  t.same(direct, modal, 'the same frequency and width');
  // The first axial mode is at 7.9, and the band has three of bending.
  const pulled = ['DAREA,5,110,1,1.', 'FREQ1,1,1.,.5,30', 'FREQ1,1,6.5,.03,100'];
  for (const sol of [108, 111]) t.same(said(sol, pulled), [], `SOL ${sol}`);
});

t.test('the massless rotations of a beam with lumped masses are not modes', async (t) => {
  const drives = [
    ['DAREA,5,110,2,1.', 'RLOAD1,1,5,,,1.'],
    ['SPCD,5,100,2,1.', 'RLOAD1,1,5,,,1.,,ACCE'],
  ];
  for (const drive of drives)
    for (const top of [40, 50, 60, 150]) {
      const bulk = [beam(0.06), 'SPC1,1,126,100', 'EIGRL,1,,,20', drive, flat(0.1, 150)];
      const cards = [bulk, 'RANDPS,1,1,1,1.,,7', `FREQ2,1,.1,${top}.,300`];
      const [direct, modal] = [108, 111].map((sol) => respond(sol, cards, [], ['ACCE']).warnings);
      t.same(direct, modal, `up to ${top}`);
    }
});

t.test('a mode far beyond the frequencies is resolved by any of them', async (t) => {
  for (const sol of [108, 111])
    for (const cycles of [1e6, 1e16, 1e17, 1e18, 1e19]) {
      const bulk = [
        oscillator(1).with(0, `CELAS4,1,${real((TURN * cycles) ** 2)},1,2`),
        'PARAM,G,.06',
        'DAREA,5,2,0,1.',
        'RLOAD1,1,5,,,1.',
      ];
      t.same(random(sol, bulk, FLAT, 5).warnings, []);
    }
});
