import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { deck } from '../support/deck.mjs';
import { near } from '../support/near.mjs';
import { run } from '../support/run.mjs';
import { solve } from '../support/solve.mjs';
import { beam, dynamicDeck, respond, size, table, TURN } from './respond.mjs';

const SPRING = ['CELAS2,1,100.,1,0,,,.02', 'CMASS4,2,1.,1', 'EIGRL,1,,,1', 'DAREA,5,1,0,1.'];
const RESONANT = [SPRING, 'RLOAD1,1,5,,,1.', `FREQ,1,${10 / TURN}`];
const subcases = (...own) => own.map((lines, i) => [`SUBCASE ${i + 1}`, lines]);

t.test('a subcase overrides the commands above it, and they the bulk data', async (t) => {
  const peaks = (sol, bulk, control) => {
    const { of, warnings } = respond(sol, [RESONANT, bulk], control);
    return [
      [1, 2, 3].map((subcase) => size(of('displacement', 1, 't1', { subcase })[0])),
      warnings,
    ];
  };
  const second = subcases([], 'PARAM,G,.2', []);
  for (const sol of [108, 111])
    for (const [bulk, above, g, count] of [
      [[], [], 0, 0],
      ['PARAM,G,.03', [], 0.03, 0],
      [[], 'PARAM G .08', 0.08, 0],
      ['PARAM,G,.03', 'PARAM,G,.08', 0.08, 1],
    ]) {
      const [found, warnings] = peaks(sol, bulk, [above, second]);
      near(
        t,
        found,
        [g, 0.2, g].map((each) => 0.01 / (each + 0.02)),
        1e-10,
        `SOL ${sol}`,
      );
      t.equal(warnings.length, count, 'only a value that no subcase uses has a warning');
    }
});

t.test('each subcase has what a run of its own would give', async (t) => {
  const model = [beam(0.05), 'SPC1,1,126,100', 'EIGRL,1,,,4', 'SPCD,5,100,2,1.'];
  const loads = {
    frequency: ['RLOAD1,1,5,,,1.,,ACCE', 'FREQ,1,.3,2.'],
    time: ['TLOAD2,1,5,,ACCE,0.,1.,.5,-90.', 'TSTEP,1,40,.02,20', 'PARAM,G,.1', 'PARAM,W3,9.'],
    roots: ['EIGC,1,HESS,,,,,1'],
  };
  const modal = table('TABDMP1', 1, [0, 0.1, 99, 0.1]);
  for (const [sol, kind, settings] of [
    [108, 'frequency', 'ALPHA1,.3 ALPHA2,.01 ENFMOTN,REL'],
    [111, 'frequency', 'KDAMP,-1 LMODES,1 LFREQ,1. HFREQ,1. RESVEC,YES MODACC,0'],
    [109, 'time', 'W3,1. W4,1.'],
    [112, 'time', 'G,.5 W4,1. LMODES,1'],
    [107, 'roots', 'G,.5'],
    [110, 'roots', 'ALPHA1,.5'],
  ])
    for (const setting of settings.split(' ')) {
      const bulk = [model, loads[kind], sol > 109 ? modal : []];
      const valuesOf = (control, subcase) => {
        const { of, roots } = respond(sol, bulk, control, ['DISP']);
        return kind === 'roots'
          ? [roots[subcase - 1].damping]
          : of('displacement', 110, 't2', { subcase }).flat();
      };
      const [own, usual] = [[`PARAM,${setting}`], []].map((control) => valuesOf(control, 1));
      const both = subcases(`PARAM,${setting}`, []);
      t.notSame(own, usual, `${setting} matters in SOL ${sol}`);
      near(
        t,
        [1, 2].map((subcase) => valuesOf(both, subcase)),
        [own, usual],
        1e-12,
        setting,
      );
    }
});

t.test('a random response has the damping of its subcases', async (t) => {
  const bulk = [
    SPRING,
    'RLOAD1,1,5,,,1.',
    'FREQ1,1,0.,.01,1200',
    'RANDPS,3,1,1,1.',
    'RANDPS,4,2,2,1.',
  ];
  const miles = (g) => Math.sqrt(10 / 4 / g) / 100;
  const rms = ({ of }, subcase) => of('displacement', 1, 't1', { kind: 'rms', subcase });
  const both = respond(111, bulk, subcases('RANDOM = 3', ['RANDOM = 4', 'PARAM,G,.04']), ['DISP']);
  near(t, [rms(both, 1), rms(both, 2)], [miles(0.02), miles(0.06)], 2e-3, 'a set each');
  const second = respond(108, bulk, ['RANDOM = 4', subcases([], 'PARAM,G,.04')], ['DISP']);
  near(t, rms(second, 2), miles(0.06), 2e-3, 'a set above the subcases');
  t.throws(
    () => respond(108, [bulk, 'RANDPS,3,2,2,1.'], ['RANDOM = 3', subcases([], 'PARAM,G,.04')]),
    /subcase 2 must exist, with the .* parameters/,
  );
});

t.test('inertia relief in one static subcase', async (t) => {
  const bulk = [beam(), 'SUPORT,100,126', 'FORCE,1,110,,1.,1.'];
  const { cases } = solve(deck(['LOAD = 1', subcases([], 'PARAM,INREL,-1', [])], bulk));
  // Held, the bar stretches by P L / E A. Free, its force falls to zero along it.
  near(
    t,
    cases.map(({ u }) => u(110)[0]),
    [2e-5, 1e-5, 2e-5],
    1e-10,
    'the stretch',
  );
});

t.test('a restart remembers which subcase had inertia relief', async (t) => {
  const bulk = [beam(), 'SUPORT,100,126', 'FORCE,1,110,,1.,1.'];
  const control = (...own) => ['LOAD = 1', 'DISP = ALL', subcases(...own)];
  const first = run(`CHKPNT\n${deck(control([], 'PARAM,INREL,-1'), bulk)}`);
  const saved = { 'first.CKP': readFileSync(join(first.folder, 'deck.CKP')) };
  const restart = (commands) => run(`RESTART first.dat\n${deck(commands, [])}`, saved);
  const tips = ({ f06 }) => [...f06.matchAll(/^ +110 +0 +(\S+)/gm)].map(([, u]) => Number(u));
  t.same(tips(restart('DISP = ALL')), [2e-5, 1e-5]);
  t.match(restart(control('PARAM,INREL,-1', [])).errors, [{ message: /had another value/ }]);
});

t.test('a parameter of the whole run', async (t) => {
  const said = (sol, control, bulk = []) => {
    const text =
      sol === 101
        ? deck(
            ['SPC = 1', 'LOAD = 1', control],
            [beam(), 'SPC1,1,126,100', 'FORCE,1,110,,1.,1.', bulk],
          )
        : dynamicDeck(sol, [RESONANT, bulk], control, ['DISP']);
    const { errors, warnings } = run(text);
    return [errors, warnings].map((list) => list.map(({ message }) => message));
  };
  const conflict = [/a run has one value of this parameter, but subcase 1 has the default/];
  const light = 'PARAM,WTMASS,.5';
  const fatal = said(108, subcases([], light));
  t.match(fatal[0], conflict, 'is fatal where it changes the answer');
  const falling = said(101, subcases([], light), 'GRAV,1,,1.,1.');
  t.match(falling[0], conflict, 'as under gravity');
  for (const setting of [light, 'PARAM,K6ROT,9.', 'PARAM,GRDPNT,0']) {
    const [errors, warnings] = said(101, subcases([], setting));
    t.same(errors, []);
    t.match(warnings, conflict, `${setting} is a warning where it cannot`);
  }
  for (const control of [subcases(light, light), subcases(light), [light, subcases([], light)]]) {
    const { of, warnings } = respond(108, RESONANT, control);
    near(t, of('displacement', 1), [50 / 2504, -2 / 2504], 1e-10, 'one value just runs');
    t.same(warnings, []);
  }
});
