// GEOM1 and GEOM2: systems, grids, elements and masses.
import type { Parsed } from '../../../deck/card.js';
import { CDAMP1, CDAMP2, CDAMP3, CDAMP4, CVISC } from '../../../deck/cards/dynamics.js';
import { GRDSET, GRID } from '../../../deck/cards/geometry.js';
import {
  BAROR,
  BEAMOR,
  CBAR,
  CBEAM,
  CONROD,
  CROD,
  CTUBE,
  PLOTEL,
} from '../../../deck/cards/lines.js';
import * as scalars from '../../../deck/cards/scalars.js';
import {
  CQUAD4,
  CQUAD4K,
  CQUAD8,
  CSHEAR,
  CTRIA3,
  CTRIA3K,
  CTRIA6,
} from '../../../deck/cards/shells.js';
import { CHEXA, CPENTA, CPYRAM, CTETRA } from '../../../deck/cards/solids.js';
import { norm, scale, sum, vec3 } from '../../../linalg/vec3.js';
import type { SystemKind } from '../../../model/coordinate-system.js';
import { isGiven, type OrientationFields } from '../../../model/elements/orientation.js';
import type { Op2Writer } from '../writer.js';
import { cards, digitsOf, record, type GeometryRecord, type Source } from './record.js';

/** Every system becomes a CORD2 in the basic system. */
const systems = (key: [number, number, number], kind: SystemKind, code: number): GeometryRecord =>
  record(
    key,
    ({ model }) => [...model.systems.values()].filter((each) => each.id && each.kind === kind),
    ({ id }) => id,
    (out, { id, origin, axes }) => {
      // Points close to a distant origin would lose the directions in single precision.
      const reach = Math.max(1, norm(origin));
      out.integers(id, code, 2, 0).reals(...origin);
      for (const axis of [6, 0]) out.reals(...sum(origin, scale(vec3(axes, axis), reach)));
    },
  );

export const GEOM1 = [
  systems([2001, 20, 9], 'cylindrical', 2),
  systems([2101, 21, 8], 'rectangular', 1),
  systems([2201, 22, 10], 'spherical', 3),
  cards([4501, 45, 1], [GRID], (out, { id, cp, x, cd, ps }, { bulk }) => {
    const defaults = bulk.all(GRDSET).at(0);
    out.integers(id, cp ?? defaults?.cp ?? 0).run(x, 0, 3);
    out.integers(cd ?? defaults?.cd ?? 0, digitsOf(ps ?? defaults?.ps ?? 0), 0);
  }),
];

/**
 * Three words, then a flag: 1 for a vector and 2 for a grid. OFFT adds 64 for a basic vector, and 4
 * and 16 for offsets in the offset axes at A and at B.
 */
function writeOrientation(out: Op2Writer, x: OrientationFields, offt = 'GGG'): Op2Writer {
  const offsets = (offt[1] === 'G' ? 0 : 4) + (offt[2] === 'G' ? 0 : 16);
  return x[0]?.integer === undefined || x[1] || x[2]
    ? out.reals(...x.map((field) => field?.real ?? 0)).integer((offt[0] === 'B' ? 65 : 1) + offsets)
    : out.integers(x[0].integer, 0, 0, 2 + offsets);
}

function writeMember(
  out: Op2Writer,
  card: Parsed<typeof CBAR | typeof CBEAM>,
  { bulk }: Source,
): void {
  const { eid, pid, g, x, offt, pa, pb, wa, wb } = card;
  const defaults = bulk.all('sa' in card ? BEAMOR : BAROR).at(0);
  out.integers(eid, pid ?? defaults?.pid ?? eid, ...g, ...('sa' in card ? [0, 0] : []));
  writeOrientation(out, defaults && !isGiven(x) ? defaults.x : x, offt ?? defaults?.offt);
  out.integers(digitsOf(pa), digitsOf(pb)).reals(...wa, ...wb);
}

function writeShell(out: Op2Writer, card: Parsed<typeof CQUAD8>): void {
  const { eid, pid = eid, g, theta, zoffs, tflag, t } = card;
  // A material system is told from an angle by its size.
  const axis = theta?.integer === undefined ? (theta?.real ?? 0) % 360 : 512 * (theta.integer + 1);
  // pyNastran reads a blank thickness as 1, which is right only as a fraction.
  const isFraction = Number(tflag || t.every((thickness) => thickness === undefined));
  const thicknesses = t.map((thickness) => thickness ?? -1);
  out.integers(eid, pid, ...g);
  if (g.length === 8) out.reals(...thicknesses, axis, zoffs).integer(isFraction);
  else if (g.length === 6) out.reals(axis, zoffs, ...thicknesses).integer(isFraction);
  else {
    out.reals(axis, zoffs);
    for (let spare = g.length; spare < 5; spare++) out.integer(0);
    out.integer(isFraction).reals(...thicknesses);
  }
}

const writePlain = (
  out: Op2Writer,
  { eid, pid = eid, g }: { eid: number; pid?: number; g: readonly number[] },
): Op2Writer => out.integers(eid, pid, ...g);

type ScalarCard = Parsed<typeof scalars.CELAS3>;
const writeScalar = (out: Op2Writer, { eid, pid = eid, g1, g2 }: ScalarCard): Op2Writer =>
  out.integers(eid, pid, g1, g2);

export const GEOM2 = [
  cards([2408, 24, 180], [CBAR], writeMember),
  cards([5408, 54, 261], [CBEAM], writeMember),
  cards([2608, 26, 60], [scalars.CBUSH], (out, { eid, pid = eid, ga, gb, x, cid, ...card }) => {
    out.integers(eid, pid, ga, gb);
    if (cid === undefined && isGiven(x)) writeOrientation(out, x);
    else out.integers(0, 0, 0, -1);
    out.integer(cid ?? -1).real(card.s);
    out.integer(card.ocid).reals(...card.si);
  }),
  cards([201, 2, 69], [CDAMP1], (out, card) => writeScalar(out, card).integers(card.c1, card.c2)),
  cards([301, 3, 70], [CDAMP2], (out, { eid, b, g1, g2, c1, c2 }) =>
    out.integer(eid).real(b).integers(g1, g2, c1, c2),
  ),
  cards([401, 4, 71], [CDAMP3], writeScalar),
  cards([501, 5, 72], [CDAMP4], (out, { eid, b, g1, g2 }) =>
    out.integer(eid).real(b).integers(g1, g2),
  ),
  cards([601, 6, 73], [scalars.CELAS1], (out, card) =>
    writeScalar(out, card).integers(card.c1, card.c2),
  ),
  cards([701, 7, 74], [scalars.CELAS2], (out, { eid, k, g1, g2, c1, c2, ge, s = 1 }) =>
    out.integer(eid).real(k).integers(g1, g2, c1, c2).reals(ge, s),
  ),
  cards([801, 8, 75], [scalars.CELAS3], writeScalar),
  cards([901, 9, 76], [scalars.CELAS4], (out, { eid, k, g1, g2 }) =>
    out.integer(eid).real(k).integers(g1, g2),
  ),
  cards([7308, 73, 253], [CHEXA], writePlain),
  cards([1001, 10, 65], [scalars.CMASS1], (out, card) =>
    writeScalar(out, card).integers(card.c1, card.c2),
  ),
  cards([1101, 11, 66], [scalars.CMASS2], (out, { eid, m, g1, g2, c1, c2 }) =>
    out.integer(eid).real(m).integers(g1, g2, c1, c2),
  ),
  cards([1201, 12, 67], [scalars.CMASS3], writeScalar),
  cards([1301, 13, 68], [scalars.CMASS4], (out, { eid, m, g1, g2 }) =>
    out.integer(eid).real(m).integers(g1, g2),
  ),
  cards([1401, 14, 63], [scalars.CONM1], (out, { eid, g, cid, m }) =>
    out.integers(eid, g, cid).reals(...m),
  ),
  cards([1501, 15, 64], [scalars.CONM2], (out, { eid, g, cid, m, x, i }) =>
    out.integers(eid, g, cid).reals(m, ...x, ...i),
  ),
  cards([1601, 16, 47], [CONROD], (out, { eid, g, mid, a, j, c, nsm }) =>
    out.integers(eid, ...g, mid).reals(a, j, c, nsm),
  ),
  cards([4108, 41, 280], [CPENTA], writePlain),
  cards([17200, 172, 1000], [CPYRAM], (out, card) => writePlain(out, card).integer(0)),
  cards([2958, 51, 177], [CQUAD4, CQUAD4K], writeShell),
  cards([4701, 47, 326], [CQUAD8], writeShell),
  cards([3001, 30, 48], [CROD], writePlain),
  cards([3101, 31, 61], [CSHEAR], writePlain),
  cards([5508, 55, 217], [CTETRA], writePlain),
  cards([5959, 59, 282], [CTRIA3, CTRIA3K], writeShell),
  cards([3701, 37, 49], [CTUBE], writePlain),
  cards([4801, 48, 327], [CTRIA6], writeShell),
  cards([3901, 39, 50], [CVISC], writePlain),
  cards([5201, 52, 11], [PLOTEL], (out, { eid, g }) => out.integers(eid, ...g)),
  record(
    [5551, 49, 105],
    ({ model: { grids } }) => [...grids.ids.filter((_, point) => grids.components[point] === 1)],
    (id) => id,
    (out, id) => out.integer(id),
  ),
];
