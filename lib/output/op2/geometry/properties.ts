// EPT and MPT: properties and materials, with their defaults filled in.
import type { Parsed } from '../../../deck/card.js';
import { PDAMP, PVISC } from '../../../deck/cards/dynamics.js';
import { PBAR, PBARL, PROD, PTUBE } from '../../../deck/cards/lines.js';
import { MAT1, MAT2, MAT8, MAT9 } from '../../../deck/cards/materials.js';
import { PBUSH, PELAS, PMASS } from '../../../deck/cards/scalars.js';
import { PCOMP, PCOMP1, PCOMPG, PSHEAR, PSHELL } from '../../../deck/cards/shells.js';
import { PSOLID } from '../../../deck/cards/solids.js';
import { BAR_SHAPES } from '../../../model/bar-shapes.js';
import { elasticConstants } from '../../../model/materials.js';
import type { Op2Writer } from '../writer.js';
import { BEAM_PROPERTIES } from './beams.js';
import { cards, record, type Source } from './record.js';

const byProperty = ({ pid }: { pid: number }): number => pid;

/** The first `count` values, with `blank` for those that are not given. */
const filled = (count: number, values: readonly (number | undefined)[] = [], blank = 0): number[] =>
  Array.from({ length: count }, (_, i) => values[i] ?? blank);

/** MSC has no number for the maximum stress theory, which is written as none. */
const THEORIES = [undefined, 'HILL', 'HOFF', 'TSAI', 'STRN'];

function writeLaminate(
  out: Op2Writer,
  card: Parsed<typeof PCOMP | typeof PCOMP1 | typeof PCOMPG>,
  { bulk }: Source,
): void {
  let [mid, t] = 'plies' in card ? [0, 0] : [card.mid, card.t];
  const given: readonly { mid?: number; t?: number; theta: number }[] =
    'plies' in card ? card.plies : card.theta.map((theta) => ({ theta }));
  const plies = given.map((ply) => ({ ...ply, mid: (mid = ply.mid ?? mid), t: (t = ply.t ?? t) }));
  const thickness = plies.reduce((sum, ply) => sum + ply.t, 0) * (card.lam ? 2 : 1);
  const { tref = 0, ge = 0 } =
    'plies' in card ? card : (bulk.all(MAT1, MAT2, MAT8).find((each) => each.mid === mid) ?? {});
  out
    .integers(card.pid, card.lam ? -plies.length : plies.length)
    .reals(card.z0 ?? -thickness / 2, card.nsm, card.sb)
    .integer(Math.max(0, THEORIES.indexOf(card.ft)))
    .reals(tref, ge);
  for (const ply of plies) out.integer(ply.mid).reals(ply.t, ply.theta).integer(1);
}

export const EPT = [
  // As in Nastran, a PBARL also gives the PBAR that it stands for.
  record(
    [52, 20, 181],
    ({ bulk, model }) => [
      ...bulk.all(PBAR),
      ...model.derived.bars.map(({ pid, mid, property }) => ({
        ...property,
        pid,
        mid,
        a: property.area,
        nsm: property.nonstructuralMass,
      })),
    ],
    byProperty,
    (out, { pid, mid, a, i1, i2, j, nsm, points, k1, k2, i12 }) =>
      out.integers(pid, mid).reals(a, i1, i2, j, nsm, 0, ...points, k1, k2, i12),
  ),
  cards([9102, 91, 52], [PBARL], (out, { pid, mid, type, dim }) => {
    out.integers(pid, mid).text('MSCBML0', 8).text(type, 8);
    out.reals(...filled(BAR_SHAPES[type].dimensions + 1, dim)).integer(-1);
  }),
  BEAM_PROPERTIES,
  cards([1402, 14, 37], [PBUSH], (out, { pid, lines: { K, B, GE, RCV } }) =>
    out
      .integer(pid)
      .reals(...filled(6, K), ...filled(6, B), ...filled(1, GE), ...filled(4, RCV, 1)),
  ),
  cards([2706, 27, 287], [PCOMP, PCOMP1, PCOMPG], writeLaminate),
  record(
    [202, 2, 45],
    ({ bulk }) => bulk.all(PDAMP).flatMap(({ dampers }) => dampers),
    byProperty,
    (out, { pid, b }) => out.integer(pid).real(b),
  ),
  record(
    [1802, 18, 31],
    ({ bulk }) => bulk.all(PVISC).flatMap(({ dampers }) => dampers),
    byProperty,
    (out, { pid, ce, cr }) => out.integer(pid).reals(ce, cr),
  ),
  record(
    [302, 3, 46],
    ({ bulk }) => bulk.all(PELAS).flatMap(({ springs }) => springs),
    byProperty,
    (out, { pid, k, ge, s }) => out.integer(pid).reals(k, ge, s),
  ),
  record(
    [402, 4, 44],
    ({ bulk }) => bulk.all(PMASS).flatMap(({ masses }) => masses),
    byProperty,
    (out, { pid, m }) => out.integer(pid).real(m),
  ),
  cards([902, 9, 29], [PROD], (out, { pid, mid, a, j, c, nsm }) =>
    out.integers(pid, mid).reals(a, j, c, nsm),
  ),
  cards([1002, 10, 42], [PSHEAR], (out, { pid, mid, t, nsm }) =>
    out.integers(pid, mid).reals(t, nsm, 0, 0),
  ),
  cards([2302, 23, 283], [PSHELL], (out, card, { model }) => {
    const { pid, mid1, t, mid2, mid3, nsm, z1 = -t / 2, z2 = t / 2 } = card;
    out.integers(pid, mid1).real(t).integer(mid2).real(card['12i/t3']).integer(mid3);
    out.reals(card['ts/t'] ?? model.parameters.TSTM_DEF, nsm, z1, z2).integer(card.mid4);
  }),
  cards([2402, 24, 281], [PSOLID], (out, { pid, mid, cordm = -1, in: order = 0, isop }) =>
    out.integers(pid, mid, cordm, order, 0, Number(isop === 'full')).text('SMEC', 4),
  ),
  cards([1602, 16, 30], [PTUBE], (out, { pid, mid, od, t, nsm }) =>
    out.integers(pid, mid).reals(od, t || od / 2, nsm),
  ),
];

export const MPT = [
  cards([103, 1, 77], [MAT1], (out, card) => {
    const { mid, rho, a, tref, ge, st, sc, ss } = card;
    const { e, g, nu } = elasticConstants(card);
    out.integer(mid).reals(e, g, nu, rho, a, tref, ge, st, sc, ss).integer(0);
  }),
  cards([203, 2, 78], [MAT2], (out, { mid, g, rho, a, tref, ge, st, sc, ss }) =>
    out.integer(mid).reals(...g, rho, ...a, tref, ge, st, sc, ss, 0),
  ),
  cards([2503, 25, 288], [MAT8], (out, card) => {
    const { mid, e1, e2, nu12, g12, g1z, g2z, rho, a, tref, xt, xc, yt, yc, s } = card;
    out.integer(mid).reals(e1, e2, nu12, g12, g1z, g2z, rho, ...a, tref);
    out.reals(xt, xc || xt, yt, yc || yt, s, card.ge, card.f12 ?? 0, card.strn);
  }),
  cards([2603, 26, 300], [MAT9], (out, { mid, g, rho, a, tref, ge }) =>
    out.integer(mid).reals(...g, rho, ...a, tref, ge, 0, 0, 0, 0),
  ),
];
