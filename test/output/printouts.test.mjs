import { join } from 'node:path';
import t from 'tap';
import { bracket, PULL, rod, stretchOf, tableOf } from '../input/models.mjs';
import { deck } from '../support/deck.mjs';
import { near } from '../support/near.mjs';
import { run, textOf } from '../support/run.mjs';

/**
 * Springs of 10, 20 and 40 in a row along x. Grid 1 is moved by 1, grid 2 is omitted and pushed
 * by 6, and grid 4, with a mass of 3, moves twice as far as grid 3.
 */
const chain = (more) =>
  deck(
    ['MPC = 1', PULL],
    [
      'GRDSET,,,,,,,23456',
      [1, 2, 3, 4].map((id) => `GRID,${id},,${id}.`),
      ['CELAS2,1,10.,1,1,2,1', 'CELAS2,2,20.,2,1,3,1', 'CELAS2,3,40.,3,1,4,1', 'CMASS2,4,3.,4,1'],
      ['SPC,1,1,1,1.', 'OMIT,2,1', 'MPC,1,4,1,1.,3,1,-2.', 'FORCE,1,2,,6.,1.', 'USET,U1,3,1'],
      'CORD2R,5,,1.,2.,3.,1.,2.,4.,1.,3.,3.',
      more,
    ],
  );
const squeezed = (text) => text.replace(/\s+/g, ' ');

t.test('matrices', async (t) => {
  for (const [fields, caption, terms] of [
    [
      'PRTSTIFF,1',
      'MATRIX KGG',
      {
        '1-1 1-1': 10,
        '1-1 2-1': -10,
        '2-1 1-1': -10,
        '2-1 2-1': 30,
        '2-1 3-1': -20,
        '3-1 2-1': -20,
        '3-1 3-1': 60,
        '3-1 4-1': -40,
        '4-1 3-1': -40,
        '4-1 4-1': 40,
      },
    ],
    ['PRTSTIFF,1\nPARAM,TINY,45.', 'MATRIX KGG', { '3-1 3-1': 60 }],
    ['PRTSTIFF,,2', 'PARTITION KNM', { '3-1 4-1': -40 }],
    ['PRTSTIFF,,,2', 'PARTITION KFS', { '2-1 1-1': -10 }],
    ['PRTSTIFF,,,,2', 'PARTITION KOO', { '2-1 2-1': 30 }],
    ['PRTSTIFF,,,,,1', 'MATRIX KLL', { '3-1 3-1': 60 - 400 / 30 }],
    ['PRTMASS,1', 'MATRIX MGG', { '4-1 4-1': 3 }],
    ['PRTMASS,,,,1', 'MATRIX MAA', { '3-1 3-1': 12 }],
    ['PRTFOR,1', 'MATRIX PG', { '2-1 1': 6 }],
    ['PRTFOR,,,1', 'MATRIX PF', { '2-1 1': 16 }],
    ['PRTFOR,,,,,1', 'MATRIX PL', { '3-1 1': 32 / 3 }],
    ['PRTRMG,1', 'MATRIX RMG', { '4-1 3-1': -2, '4-1 4-1': 1 }],
    ['PRTRMG,2', 'MATRIX RMM', { '4-1 4-1': 1 }],
    ['PRTGMN,1', 'MATRIX GMN', { '4-1 3-1': 2 }],
    ['PRTHMN,1', 'MATRIX HMN', { '4-1 3-1': 40 }],
    ['PRTGOA,1', 'MATRIX GOA', { '2-1 3-1': 2 / 3 }],
    ['PRTUO0,1', 'DISPLACEMENTS UO0', { '2-1 1': 16 / 30 }],
    ['PRTYS,1', 'DISPLACEMENTS YS', { '1-1 1': 1 }],
    ['PRTQSYS,1', 'KSS*YS', { '1-1 1': 10 }],
  ]) {
    const [, after = ''] = run(chain(`PARAM,${fields}`)).f06.split(caption);
    const rows = [
      ...squeezed(after.split('NONZERO')[0]).matchAll(/ (\d+-\d \S+) (\S+\.\d{14}E\S+)/g),
    ];
    t.same(rows.map(([, label]) => label).sort(), Object.keys(terms), `${caption}: its terms`);
    near(
      t,
      rows.map(([, , value]) => Number(value)),
      rows.map(([, label]) => terms[label]),
      1e-12,
      caption,
    );
  }
});

t.test('listings appear when they are asked for', async (t) => {
  const plain = squeezed(run(chain([])).f06);
  for (const [fields, text] of [
    ['PRTBASIC,1', ' 4 4.000000E+00 0.000000E+00 0.000000E+00'],
    ['PRTCORD,1', 'CID 5 rectangular | 1.000000E+00 2.000000E+00 3.000000E+00 | 0.000000E+00 -1.0'],
    ['PRTCONN,1', '--> 1 1 1 2 2 1 2 3 2 2 3 4 1 3'],
    ['PRTSCP,1', 'SUBCASE 1 GRID 1 DISP GRID 2 DISP'],
    ['PRTTSET,1', ' 2 2 2 O SG SG SG SG SG'],
    ['PRTDOF,1', /\(TDOF\).*NUMBER OF DOF: 24 1 23 0 0 20 20 1 21 2 1 1 0 1 1 0/],
    ['PRTDOF,2', '(TDOFI)'],
    ['PRTUSET,1', /U1 DISPLACEMENT SET .* 1= 3-1 U2/],
    ['USETSTR,F', /F DISPLACEMENT SET .* 1= 2-1 3-1/],
    ['GRIDSEQ,GRID,N,Y', 'SEQGP 1 1 2 2 3 3 4 4'],
    ['PRTSTIFD,,,1', /KFF .* 1 2 1 3.000000E\+01 5.000000E-01 2 3 1 6.000000E\+01 1.000000E\+00/],
    ['PRTMASSD,,2', /MMM .* 1 4 1 3.000000E\+00/],
    ['PRTDISP,,,,,1', 'L-SET DISPL VECTOR I DISPL (DOF) 1 2.285714E-01'],
    ['PRTDISP,,2', 'M-SET DISPL VECTOR I DISPL (DOF) 1 4.571429E-01'],
    // A rigid translation stretches the last spring by 1 once the MPC acts.
    ['EQCHECK,0,,1', /N SET EQUILIBRIUM CHECK.* 3 1 4.000000E\+01 .*ABS MAX 4.000000E\+01/],
    ['EQCHECK,0,,2', 'max absolute value = 4.00E+01 at row 1, col 1'],
    ['EQCHECK,0,2', 'max absolute value = 0.00E+00'],
    ['EQCHECK,0,,1,,,,,Y', /FORCES NORMALIZED.* 3 1 6.666667E-01/],
  ]) {
    t.match(squeezed(run(chain(`PARAM,${fields}`)).f06), text, fields);
    t.notMatch(plain, text);
  }
  // KLL is [30 -20; -20 60]: its norm is 80, and that of its inverse 80 / 1400.
  const whole = chain('PARAM,RCONDK,Y').replace('OMIT,2,1', '');
  t.match(squeezed(run(whole).f06), 'CONDITION NUMBER OF KLL = 2.187500E-01');
  const fixed = `${'PARAM   EQCHECK 0       1'.padEnd(72)}Y`;
  t.match(run(chain(fixed)).f06, 'FORCES NORMALIZED', 'field 10 of EQCHECK in fixed columns');
});

t.test('mass, AUTOSPC and sections', async (t) => {
  const f06 = (more) => squeezed(run(rod(more)).f06);
  t.match(f06('PARAM,GRDPNT,2'), /Total mass = 1.200000E\+01 .*C.G. location : -2.000000E\+00/);
  t.match(f06([]), "Total number of DOF's identified overall = 5");
  t.match(f06('PARAM,AUTOSPC,Y,,,Y'), 'AUTOSPC HOLDS GRID 2 COMPONENT 6');
  for (const [digits, text] of [
    [5, '1.2000E-01 1.6000E-03'],
    [0, '2.0E-01 1.5E-01 -2.0E-01'],
  ]) {
    const echoed = bracket(`PARAM,PBARLDEC,${digits}`).replace('ECHO = NONE', '');
    t.match(squeezed(run(echoed).f06), text, `PBARL to ${digits} digits`);
  }
});

t.test('the cards of PCHSPC1 do what AUTOSPC did', async (t) => {
  const far = 'GRID,123456789';
  const { folder } = run(rod([far, 'PARAM,PCHSPC1,Y,1']));
  const cards = textOf(join(folder, 'deck.SPC'));
  t.equal(cards, 'SPC1           1   23456       2\nSPC1,1,123456,123456789\n');
  const again = run(rod([far, cards, 'PARAM,AUTOSPC,N']));
  t.same([stretchOf(again.f06), again.warnings], [0.2, []]);

  const stopped = run(rod('PARAM,PCHSPC1,Y,,Y'));
  t.match(textOf(join(stopped.folder, 'deck.SPC')), '9999999');
  t.match(stopped.warnings, [{ message: /with no results/ }]);
  t.notMatch(stopped.f06, 'OUTPUT FOR');
});

t.test('the cards of PCOMPEQ have the stiffness and mass of the laminate', async (t) => {
  const mechanical = (text) => text.replace(/SUBCASE 2\nTEMP = 5\n/, '');
  const { f06 } = run(mechanical(bracket('PARAM,PCOMPEQ,2')));
  const cards = f06.match(/^(PSHELL|MAT2),.*/gm).join('\n');
  const equivalent = run(mechanical(bracket()).replace(/^PCOMP.*\n\+.*/m, cards));
  const [found, expected] = [equivalent.f06, f06].map((text) =>
    tableOf(text, 'DISPLACEMENTS').map((row) => row.slice(2)),
  );
  t.notMatch(equivalent.f06, 'HILL');
  near(t, found, expected, 1e-5, 'displacements');
});
