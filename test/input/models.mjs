// The decks that the input, error, command and output tests share.
import { card, deck } from '../support/deck.mjs';

/** A rod of stiffness 500 along x, pulled by 100: grid 2 moves 0.2. */
export const ROD = [
  'GRID,1,,0.,0.,0.',
  'GRID,2,,4.,0.,0.',
  'CROD,1,1,1,2',
  'PROD,1,1,2.',
  'MAT1,1,1000.,,.3,1.5',
  'SPC1,1,123456,1',
  'FORCE,1,2,,100.,1.,0.,0.',
];
export const PULL = ['SPC = 1', 'LOAD = 1', 'DISP = ALL'];

/** The rod with more cards, the first of which is on line 15, or other case control. */
export const rod = (more = [], control = PULL) => deck(control, [ROD, more]);

export const EVERY_REQUEST = 'DISP OLOAD SPCF MPCF GPFO ELFO(BOTH) STRESS(CORNER) STRAIN'
  .split(' ')
  .map((name) => `${name} = ALL`);
export const BRACKET_CONTROL = [
  'TITLE = BRACKET',
  'SPC = 9',
  'MPC = 1',
  EVERY_REQUEST,
  'SUBCASE 1',
  'LOAD = 9',
  'SUBCASE 2',
  'TEMP = 5',
];

/** Every family of element, constraint and load, as lists of fields of up to 8 characters. */
export const BRACKET = `
  CORD2R,1,,0.,0.,0.,0.,0.,1.,1.,1.,0.
  GRID,1,,0.,0.,0.
  GRID,2,,2.,0.,0.
  GRID,3,,2.,1.,0.
  GRID,4,,0.,1.,0.
  GRID,5,,4.,0.,0.
  GRID,6,,4.,1.,0.
  GRID,7,,6.,.5,.2500001,1
  GRID,8,,6.,.5,1.
  GRID,9,,3.,.5,1.
  GRID,10,,0.,0.,-1.
  SPOINT,20,21
  CQUAD4,1,1,1,2,3,4
  CTRIA3,2,2,2,5,6,30.
  CTRIA3,3,2,2,6,3
  CBAR,4,3,5,7,0.,0.,1.,,,,0.,0.,.1,0.,0.,.1
  CBAR,5,4,6,7,0.,0.,1.
  CROD,6,5,10,3
  CTETRA,7,6,1,4,2,10
  CBUSH,8,7,4,7,,,,0
  CELAS2,9,250.,20,0,5,3
  CELAS4,10,125.,20,21
  CONM2,11,8,,.5,0.,0.,.1,,.2,,.3,,,.4
  RBE2,12,7,123456,8
  RBE3,13,,9,123456,1.,123,2,3,5,6
  PSHELL,1,1,.1,1,,1
  PCOMP,2,,,900.,HILL,,,SYM,2,.02,0.,,2,.03,45.
  PBAR,3,1,.5,.02,.03,.04,,,.1,.2,-.1,.2,-.1,-.2,.1,-.2,.8,.8
  PBARL,4,1,,BAR,,,,,.3,.4
  PROD,5,1,.25,.01
  PSOLID,6,1
  PBUSH,7,K,100.,200.,300.,40.,50.,60.
  MAT1,1,1.+7,,.3,.1,1.2-5,20.,,3.+4,2.5+4,2.+4
  MAT8,2,2.+7,1.5+6,.3,8.+5,6.+5,4.+5,.05,1.-6,2.-5,20.,2.+5,1.+5,5.+3,2.+4,9.+3
  SPC1,1,123456,1,4
  SPC,2,10,3,-.001
  SPCADD,9,1,2
  MPC,1,21,0,1.,6,3,-2.
  FORCE,1,9,,10.,0.,.6,-.8
  MOMENT,1,8,1,5.,1.,0.,0.
  SLOAD,1,20,1.5
  PLOAD2,2,1.5,1,THRU,3
  PLOAD4,2,1,1.,2.,3.,4.
  GRAV,3,,9.81,0.,0.,-1.
  RFORCE,4,1,,.5,0.,0.,1.
  LOAD,9,2.,1.,1,.5,2,1.,3,.25,4
  TEMPD,5,40.
  TEMP,5,2,55.,3,60.`
  .trim()
  .split(/\s+/)
  .map((line) => line.split(','));

const chunks = (fields, size) =>
  Array.from({ length: Math.ceil(fields.length / size) }, (_, i) =>
    fields.slice(i * size, (i + 1) * size),
  );

/** `mark` gives the text that joins a line to the one before. */
const fixed =
  (width, pad, mark) =>
  ([name, ...fields], index) =>
    chunks(fields, 64 / width).map((part, i, all) => {
      const head = i > 0 ? mark(index, i) : name + (width === 16 ? '*' : '');
      const line = head.padEnd(8) + part.map((field) => field[pad](width)).join('');
      return i + 1 < all.length ? line.padEnd(72) + mark(index, i + 1) : line;
    });

/** Each gives the lines of one card. */
export const FORMATS = {
  free: ([name, ...fields]) => card(name, fields).split('\n'),
  'free, on one line': (fields) => [fields.join(', ')],
  'free, continued by a comma': ([name, ...fields]) =>
    chunks(fields, 8).map((part, i) => [i > 0 ? '' : name, ...part].join()),
  'free and large': ([name, ...fields]) =>
    chunks(fields, 4).map((part, i) => [i > 0 ? '*' : `${name}*`, ...part].join()),
  tabs: ([name, ...fields]) =>
    chunks(fields, 8).map((part, i) => [i > 0 ? '+' : name, ...part].join('\t')),
  small: fixed(8, 'padEnd', (index, i) => `+C${index}-${i}`),
  'small, to the right': fixed(8, 'padStart', () => '+'),
  'small, without marks': fixed(8, 'padEnd', () => ''),
  large: fixed(16, 'padEnd', () => '*'),
  'large, with labels': fixed(16, 'padStart', (index, i) => `*C${index}-${i}`),
};

export const bracket = (more = [], format = FORMATS.free) =>
  deck(BRACKET_CONTROL, [BRACKET.map(format), more]);

/** The result tables of an F06, without what changes from run to run. */
export const resultsOf = (f06) => /LINK {2}9 BEGIN([^]*)>> LINK {2}9 END/.exec(f06)?.[1];

/** The rows that start with an ID in the first table under `title`, as numbers. */
export function tableOf(f06, title) {
  const [, after = ''] = f06.split([...title].join(' '));
  return after
    .split(/OUTPUT FOR|>> LINK/)[0]
    .split('\n')
    .filter((line) => /^ +\d+ /.test(line))
    .map((line) => line.trim().split(/ +/).map(Number));
}

/** How far the free end of the rod moved. */
export const stretchOf = (f06) => tableOf(f06, 'DISPLACEMENTS').find(([id]) => id === 2)?.[2];
