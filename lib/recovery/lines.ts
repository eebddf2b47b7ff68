import type { Parameters } from '../deck/parameters.js';
import { moveToCentroid, over, stressSlope } from '../elements/line/span.js';
import type { BarProperty, BeamProperty } from '../model/sections.js';
import type { RecoveryJob } from './job.js';
import type { ElementTable, Layout } from './tables.js';

/** The margin of safety, or NaN where there is no allowable or no stress of that sign. */
function margin(allowable: number, stress: number, { EPSIL, debug }: Parameters): number {
  if (stress <= EPSIL.leastStress) return debug.alwaysPrintMargins ? 1e10 : NaN;
  return allowable > 0 || debug.alwaysPrintMargins ? allowable / stress - 1 : NaN;
}

export function recoverSprings(job: RecoveryJob<'spring'>): ElementTable[] {
  const { walker, quantity } = job;
  if (quantity === 'strain') return [];
  return [
    job.tabulate('spring', job.positions.length, (table, ue) =>
      table.add(walker.id, 0, [
        walker.element.force(ue) * (quantity === 'stress' ? walker.section.stressCoefficient : 1),
      ]),
    ),
  ];
}

export function recoverBushings(job: RecoveryJob<'bush'>): ElementTable[] {
  const { walker, quantity } = job;
  const row = new Float64Array(6);
  return [
    job.tabulate('bush', job.positions.length, (table, ue) => {
      const { k, recovery } = walker.section;
      walker.element.stretch(ue, row);
      for (let i = 0; i < 6; i++) {
        const kind = Number(i >= 3);
        row[i] *=
          quantity === 'strain'
            ? recovery[2 + kind]
            : quantity === 'stress'
              ? k[i] * recovery[kind]
              : k[i];
      }
      table.add(walker.id, 0, row);
    }),
  ];
}

export function recoverRods(job: RecoveryJob<'rod'>): ElementTable[] {
  const { walker, quantity, result } = job;
  const { parameters } = job.model;
  return [
    job.tabulate(
      quantity === 'force' ? 'rodForce' : 'rodStress',
      job.positions.length,
      (table, ue, temperature) => {
        const { area, j, torsionRadius, material } = walker.section;
        const axial = walker.element.axialStress(ue, temperature, result.lineLoads?.get(walker.id));
        const twist = walker.element.torsionalStressPerRadius(ue);
        if (quantity === 'force') return table.add(walker.id, 0, [axial * area, twist * j]);
        const { tension, compression, shear } = material.allowable;
        const torsional = twist * torsionRadius;
        if (quantity === 'strain')
          return table.add(walker.id, 0, [
            over(axial, material.e),
            NaN,
            over(torsional, material.g),
            NaN,
          ]);
        const margins = [
          margin(axial < 0 ? compression : tension, Math.abs(axial), parameters),
          margin(shear, Math.abs(torsional), parameters),
        ];
        table.add(walker.id, 0, [axial, margins[0], torsional, margins[1]]);
      },
    ),
  ];
}

/** N, T, V1, V2, M1 and M2 at a station of the walker's element, with the moments about the centroid. */
function forcesAt({ walker, result }: RecoveryJob<'bar'>, s: number, slice: BarProperty): number[] {
  const resultants = walker.element.resultantsAt(s, result.lineLoads?.get(walker.id));
  moveToCentroid(resultants, slice);
  return [...resultants];
}

const inStationOrder = ([n, t, v1, v2, m1, m2]: number[]): number[] => [m1, m2, v1, v2, n, t];

/** The bending part at the four points, the axial part, and the extremes of the whole. */
function fibresOf(
  { quantity }: RecoveryJob<'bar'>,
  forces: number[],
  slice: BarProperty,
): number[] {
  const { area, i1, i2, i12, points, corners = points, material } = slice;
  const [n, , , , m1, m2] = forces.map((force) =>
    quantity === 'strain' ? over(force, material.e) : force,
  );
  const [perY, perZ] = [stressSlope(m1, m2, i1, i2, i12), stressSlope(m2, m1, i2, i1, i12)];
  const bendingAt = (places: readonly number[], p: number): number =>
    -(places[p] * perY + places[p + 1] * perZ);
  let [most, least] = [-Infinity, Infinity];
  for (let p = 0; p < corners.length; p += 2) {
    most = Math.max(most, bendingAt(corners, p));
    least = Math.min(least, bendingAt(corners, p));
  }
  const axial = over(n, area);
  return [...[0, 2, 4, 6].map((p) => bendingAt(points, p)), axial, axial + most, axial + least];
}

/** Strains have no margins. */
const marginOf = (
  { quantity, model }: RecoveryJob<'bar'>,
  allowable: number,
  stress: number,
): number => (quantity === 'strain' ? NaN : margin(allowable, stress, model.parameters));

function tabulateMembers(
  job: RecoveryJob<'bar'>,
  layout: Layout,
  rows: number,
  fill: (table: ElementTable) => void,
): ElementTable {
  const { walker, result } = job;
  return job.tabulate(layout, rows, (table, ue, temperature) => {
    walker.element.endForces(ue, temperature, result.lineLoads?.get(walker.id));
    fill(table);
  });
}

function recoverBeams(job: RecoveryJob<'bar'>): ElementTable {
  const { walker, positions } = job;
  const isForce = job.quantity === 'force';
  const stationsOf = (position: number): BeamProperty['stations'] =>
    walker.group.sections[position].beam?.stations.filter(
      ({ at, isOutput }) => isOutput || (isForce && at === 1),
    ) ?? [];
  const rows = positions.reduce((sum, position) => sum + stationsOf(position).length, 0);
  return tabulateMembers(job, isForce ? 'beamForce' : 'beamStress', rows, (table) => {
    for (const { at, slice } of stationsOf(walker.position)) {
      const grid = Number.isInteger(at) ? job.model.grids.ids[walker.nodes[at]] : 0;
      const forces = forcesAt(job, at, slice);
      if (isForce) {
        table.add(walker.id, grid, [at, ...inStationOrder(forces), 0]);
        continue;
      }
      const [c, d, e, f, axial, most, least] = fibresOf(job, forces, slice);
      const { tension, compression } = slice.material.allowable;
      const margins = [marginOf(job, tension, most), marginOf(job, compression, -least)];
      const totals = [c, d, e, f].map((bending) => bending + axial);
      table.add(walker.id, grid, [at, ...totals, most, least, ...margins]);
    }
  });
}

/** The usual table has one shear, tension and torque: the larger end's, where a PLOAD1 makes them differ. */
function barForces(job: RecoveryJob<'bar'>): ElementTable[] {
  const { walker, positions, result } = job;
  const atEnd = (s: number): number[] => inStationOrder(forcesAt(job, s, walker.section.property));
  const usual = tabulateMembers(job, 'barForce', positions.length, (table) => {
    const [a, b] = [atEnd(0), atEnd(1)];
    const larger = b.map((atB, i) => (Math.abs(a[i]) > (1 + 1e-9) * Math.abs(atB) ? a[i] : atB));
    table.add(walker.id, 0, [a[0], a[1], b[0], b[1], ...larger.slice(2)]);
  });
  usual.isAbridged = positions.some(
    (p) => result.lineLoads?.get(walker.group.ids[p])?.spans.length,
  );
  if (!usual.isAbridged) return [usual];
  const stations = tabulateMembers(job, 'barStations', 2 * positions.length, (table) => {
    for (const s of [0, 1]) table.add(walker.id, 0, [s, ...atEnd(s)]);
  });
  return [usual, stations];
}

function barStresses(job: RecoveryJob<'bar'>): ElementTable {
  const { walker } = job;
  return tabulateMembers(job, 'barStress', 2 * job.positions.length, (table) => {
    const { property } = walker.section;
    const { j, torsionRadius, material } = property;
    const forces = [0, 1].map((s) => forcesAt(job, s, property));
    const [a, b] = forces.map((atEnd) => fibresOf(job, atEnd, property));
    const [[, atA], [, atB]] = forces;
    const torque = Math.abs(atA) > Math.abs(atB) ? atA : atB;
    const rigidity = job.quantity === 'strain' ? material.g * j : j;
    const torsional = torsionRadius === 0 ? NaN : over(torque * torsionRadius, rigidity);
    const { tension, compression, shear } = material.allowable;
    table.add(walker.id, 0, [...a, marginOf(job, tension, Math.max(a[5], b[5])), torsional]);
    table.add(walker.id, 1, [
      ...b,
      marginOf(job, compression, -Math.min(a[6], b[6])),
      marginOf(job, shear, Math.abs(torsional)),
    ]);
  });
}

export function recoverBars(job: RecoveryJob<'bar'>): ElementTable[] {
  if (job.walker.group.type === 'BEAM') return [recoverBeams(job)];
  return job.quantity === 'force' ? barForces(job) : [barStresses(job)];
}
