// Random models of mixed elements, written in ways that must not change the answer.
import fc from 'fast-check';
import t from 'tap';
import {
  apply,
  applyToBoth,
  identity,
  largest,
  minus,
  plus,
  range,
  rotation,
  transpose,
} from '../support/algebra.mjs';
import { fix, grid, load, mat1, pick, reals, system } from '../support/cards.mjs';
import { card, deck } from '../support/deck.mjs';
import { box, mesh, EVERY_SHELL, SOLIDS } from '../support/mesh.mjs';
import { solve } from '../support/solve.mjs';

const SETTINGS = { seed: 1985, numRuns: 25, endOnFailure: true };
/** More than the grids of any model. */
const MOST = 80;

const thousandths = (limit) =>
  fc.integer({ min: -1000 * limit, max: 1000 * limit }).map((n) => n / 1000);
const listOf = (length, item) => fc.array(item, { minLength: length, maxLength: length });

const models = fc.record({
  kind: fc.constantFrom(...EVERY_SHELL, ...SOLIDS),
  shifts: fc.noBias(listOf(MOST, listOf(3, thousandths(0.04)))),
  tipLoad: listOf(6, thousandths(9)),
  gravity: listOf(3, thousandths(2)),
  coupled: fc.constantFrom(-1, 1),
});

/**
 * A block or a warped plate, clamped at one end. At the other an RBE3 joins it to a stub of a bar,
 * a bushing, a rod and a mass. `turn` rotates it all, and `idOf` renumbers its grids.
 */
function build(
  { kind, shifts, tipLoad, gravity, coupled },
  { turn = identity(3), idOf = (id) => id } = {},
) {
  const { nodes, cells } = mesh(kind, [2, kind.isSolid ? 1 : 2, 1], box(4, 2, 1));
  const points = [
    ...nodes.map(({ xyz }) => xyz),
    [4.5, 1, 0.25],
    [6, 1.5, 1],
    [7, 1, 2],
    [7, 3, -1],
  ];
  const ids = points.map((_, i) => idOf(i + 1));
  const [hub, elbow, tip, anchor] = ids.slice(-4);
  const idsAt = (end) => nodes.filter(({ u }) => u === end).map(({ id }) => idOf(id));
  const turned = (vector) => reals(apply(turn, vector));
  const shell = ['PSHELL,1,1,.2,1,,1', 'PARAM,K6ROT,1000.', 'PLOAD2,1,.5,1,2', kind.parameters];
  const cards = [
    points.map((xyz, i) => grid(ids[i], apply(turn, plus(xyz, shifts[i])))),
    cells.map((cell, i) =>
      card(
        kind.type,
        i + 1,
        1,
        cell.map(({ id }) => idOf(id)),
      ),
    ),
    [kind.isSolid ? kind.property() : shell, mat1(), system(1, turn), `PARAM,COUPMASS,${coupled}`],
    card('RBE3', 101, '', hub, 123456, '1.', kind.isSolid ? 123 : 123456, idsAt(1)),
    card(
      'CBAR',
      102,
      2,
      hub,
      elbow,
      turned([0, 0, 1]),
      '',
      '',
      '',
      turned([0.1, 0, 0.2]),
      turned([0, 0.3, 0]),
    ),
    ['PBAR,2,1,.3,.02,.05,.04', card('CONROD', 103, tip, anchor, 1, '.01')],
    [
      card('CBUSH', 104, 3, elbow, tip, turned([0, 1, 0])),
      'PBUSH,3,K,900.,800.,700.,600.,500.,400.',
    ],
    card('CONM2', 105, elbow, 1, reals(2, 0.1, 0.2, 0.3)),
    [fix(123456, ...idsAt(0), anchor), load(tip, applyToBoth(turn, tipLoad))],
    [card('GRAV', 1, '', '1.', turned(gravity)), 'TEMPD,1,60.', card('TEMP', 1, ids[2], '300.')],
  ];
  return { ids, cards: cards.flat(Infinity) };
}

/** Motions and reactions, turned back by `turn`, and stresses that are the same in any axes. */
function answers({ ids, cards }, turn = identity(3)) {
  const { u, spc, rows } = solve(deck(['SPC = 1', 'LOAD = 1', 'TEMP = 1'], cards));
  const stresses = rows('stress', { corners: true }).flatMap((row) =>
    pick(row, 'vonMises major minor most least axial aboutX y').filter(Number.isFinite),
  );
  return [
    ...[u, spc].map((at) => ids.flatMap((id) => applyToBoth(transpose(turn), at(id)))),
    stresses,
  ];
}

const agree = (found, wanted) =>
  wanted.every(
    (list, i) =>
      found[i].length === list.length && largest(minus(found[i], list)) < 1e-8 * largest(list),
  );

function holds(name, choices, varied) {
  const property = fc.property(models, choices, (model, choice) =>
    agree(varied(model, choice), answers(build(model))),
  );
  t.doesNotThrow(() => fc.assert(property, SETTINGS), name);
}

const permutations = (length) => fc.shuffledSubarray(range(length), { minLength: length });
const sequences = fc.constantFrom('INPUT', 'GRID', 'BANDIT');

holds(
  'results do not depend on grid numbers, card order or GRIDSEQ',
  fc.tuple(permutations(MOST), permutations(2 * MOST), sequences),
  (model, [numbers, order, sequence]) => {
    const { ids, cards } = build(model, { idOf: (id) => 7 * numbers[id - 1] + 3 });
    return answers({
      ids,
      cards: [order.flatMap((i) => cards[i] ?? []), `PARAM,GRIDSEQ,${sequence}`],
    });
  },
);

holds(
  'results turn with a rigid rotation of the model',
  fc.tuple(
    listOf(3, thousandths(1)).filter((axis) => axis.some(Boolean)),
    fc.noBias(thousandths(3)),
  ),
  (model, [axis, angle]) => {
    const turn = rotation(axis, angle);
    return answers(build(model, { turn }), turn);
  },
);

/** A long real in an unturned model is a whole number of thousandths, and so fits a small field. */
const shortened = (field) =>
  field.length > 8 ? Number(field).toFixed(3) : field.replace(/^(-?\d)E/, '$1.E');
const columns = (name, fields, width) =>
  name.padEnd(8) + fields.map((field) => field.padStart(width)).join('');

const FORMATS = [
  (name, fields) => [name, ...fields].join(','),
  (name, fields) => columns(name, fields, 8),
  (name, fields) =>
    [
      columns(name === '+' ? '*' : `${name}*`, fields.slice(0, 4), 16),
      columns('*', fields.slice(4), 16),
    ].join('\n'),
];

holds(
  'results do not depend on the field format',
  listOf(2 * MOST, fc.constantFrom(...FORMATS)),
  (model, formats) => {
    const { ids, cards } = build(model);
    const rewritten = cards.map((text, i) =>
      text.split('\n').map((line) => {
        const [name, ...fields] = line.split(',');
        return formats[i](name, fields.map(shortened));
      }),
    );
    return answers({ ids, cards: rewritten });
  },
);
