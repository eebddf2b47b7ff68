// Every solution of the frame, each as lists of numbers in SI that must not depend on its units.
import { rigidModes } from '../../dist/solutions/modes/rigid-modes.js';
import { respond, table } from '../response/respond.mjs';
import { largest, minus, range } from '../support/algebra.mjs';
import { pick, staticsDeck } from '../support/cards.mjs';
import { card, real } from '../support/deck.mjs';
import { solve } from '../support/solve.mjs';
import { FAR, forceIn, frame, NEAR, ROOT, SI, TIP } from './frame.mjs';

const run = (sol, bulk, control) =>
  solve(staticsDeck(bulk, control).replace('SOL 1', `SOL ${sol}`));
export const unloaded = (bulk) =>
  bulk.flat(Infinity).filter((text) => !/^(FORCE|MOMENT),/.test(text));
/** Translations and rotations, or with a `unit` of force, forces and moments. */
const inSi = (values, first, second) => values.map((x, i) => x / (i < 3 ? first : second));

function deflection(result, units) {
  const { u, spc, rows, warnings } = result;
  const [{ length }, force] = [units, forceIn(units)];
  const ofStrip = (quantity) => rows(quantity).filter(({ element }) => element < 800);
  const mounts = rows('force').filter(({ element }) => element >= 830 && element < 836);
  return {
    warnings,
    lists: {
      motions: [ROOT, NEAR, FAR, TIP].flatMap((id) => inSi(u(id), length, 1)),
      stresses: ofStrip('stress')
        .flatMap((row) => pick(row, 'vonMises axial').filter(Number.isFinite))
        .map((stress) => (stress * length ** 2) / force),
      forces: inSi(
        mounts.length > 0 ? mounts.map((row) => row.value) : spc(ROOT),
        force,
        force * length,
      ),
    },
  };
}

/** Each root is a list of its own, and so is judged against its own size. */
function spectrum({ roots, solution, structure, warnings }, { time }) {
  const areRigid = rigidModes(structure, solution);
  const elastic = roots.filter((_, i) => !areRigid[i]);
  const lists = Object.fromEntries(elastic.map((root, i) => [`root ${i}`, [root * time ** 2]]));
  return { warnings, lists: { ...lists, rigid: [roots.length - elastic.length] } };
}

const vibration =
  (...cards) =>
  (bulk, units) =>
    spectrum(run(3, [unloaded(bulk), cards], ['METHOD = 1']), units);

function dynamic(sol, bulk, { time }) {
  const cards = {
    107: ['EIGC,1,HESS,,,,,15', 'PARAM,G,.02'],
    108: [
      ['RLOAD1,1,1,,,7', table('TABLED1', 7, ['0.', '1.', '1.+20', '1.']), 'PARAM,G,.02'],
      card(
        'FREQ',
        1,
        [0.7, 3, 11].map((f) => real(f / time)),
      ),
    ],
    109: [
      [
        'TLOAD1,1,1,,,7',
        table('TABLED1', 7, ['0.', '0.', real(0.1 * time), '1.', real(9 * time), '1.']),
      ],
      card('TSTEP', 1, 12, real(0.05 * time)),
    ],
  }[sol > 109 ? sol - 3 : sol];
  const loaded = sol % 3 === 2 ? unloaded(bulk) : bulk;
  return respond(sol, [loaded, cards, sol > 109 ? 'EIGRL,1,,,15' : []], [], ['DISP']);
}

const response = (sol) => (bulk, units) => {
  const { of, warnings } = dynamic(sol, bulk, units);
  const motions = [ROOT, TIP].flatMap((id) =>
    ['t1', 't2', 't3'].flatMap((t) => of('displacement', id, t)),
  );
  return { warnings, lists: { motions: motions.flat().map((u) => u / units.length) } };
};

const complexModes = (sol) => (bulk, units) => {
  const { roots, warnings } = dynamic(sol, bulk, units);
  const moving = roots.filter(({ frequency }) => frequency > 0).slice(0, 2);
  const lists = range(2).map((i) => [`root ${i}`, [moving[i]?.frequency * units.time]]);
  return { warnings, lists: Object.fromEntries(lists) };
};

const MASTERS = `ASET1,123456,${ROOT},${NEAR},${TIP}`;

/** Those that need a support. */
export const HELD = {
  statics: (bulk, units) => deflection(run(1, bulk), units),
  'differential stiffness': (bulk, units) => deflection(run(4, bulk), units),
  buckling: (bulk) =>
    spectrum(run(5, [bulk, 'EIGRL,1,0.,,2'], ['SUBCASE 1', 'SUBCASE 2', 'METHOD = 1']), SI),
};

/** Those that need none. */
export const FREE = {
  'inertia relief'(bulk, units) {
    const { lists, warnings } = deflection(run(1, [bulk, 'PARAM,INREL,-2']), units);
    return { warnings, lists: { motions: lists.motions, stresses: lists.stresses } };
  },
  'Craig-Bampton'(bulk, units) {
    const boundary = `SUPORT,${ROOT},123456,${NEAR},123456`;
    const result = run(31, [unloaded(bulk), boundary, 'EIGRL,1,,,4'], ['METHOD = 1']);
    const { lists, warnings } = spectrum(result, units);
    const [Krr, Mrr] = [result.component.Krr, result.component.Mrr].map(({ data }) =>
      [6, 7, 8].map((i) => data[13 * i] / units.mass),
    );
    return { warnings, lists: { ...lists, Krr: Krr.map((k) => k * units.time ** 2), Mrr } };
  },
};

export const EITHER = {
  Lanczos: vibration('EIGRL,1,,,9'),
  GIV: vibration('EIGR,1,GIV,,,,9'),
  MGIV: vibration('EIGR,1,MGIV,,,,9'),
  INV: vibration('EIGR,1,INV,,,,9'),
  Guyan: vibration('EIGRL,1,,,9', MASTERS),
  'direct complex modes': complexModes(107),
  'direct frequency response': response(108),
  'direct transient response': response(109),
  'modal complex modes': complexModes(110),
  'modal frequency response': response(111),
  'modal transient response': response(112),
};

export const ANALYSES = { ...HELD, ...FREE, ...EITHER };

export const analyse = (name, options, ...cards) =>
  ANALYSES[name]([frame(options), cards], options.units ?? SI);

/** The largest error in any list, against the largest value of that list, and the list's name. */
export function disagreement({ lists: found }, { lists: wanted }) {
  const errors = Object.entries(wanted).map(([name, list]) => {
    const error = largest(minus(found[name] ?? [], list)) / (largest(list) || 1);
    return { name, error: found[name]?.length === list.length && error >= 0 ? error : Infinity };
  });
  return errors.reduce((worst, each) => (each.error > worst.error ? each : worst));
}

/** The same for one list. */
export const errorOf = (found, wanted) =>
  disagreement({ lists: { all: found } }, { lists: { all: wanted } }).error;
