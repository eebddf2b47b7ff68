import type { Parameters } from '../deck/parameters.js';
import type { RecoveryJob } from './job.js';
import type { ElementTable } from './tables.js';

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
  const { walker, quantity } = job;
  const { parameters } = job.model;
  if (quantity === 'strain') return [];
  return [
    job.tabulate(
      quantity === 'force' ? 'rodForce' : 'rodStress',
      job.positions.length,
      (table, ue, temperature) => {
        const { area, j, torsionRadius, material } = walker.section;
        const axial = walker.element.axialStress(ue, temperature);
        const twist = walker.element.torsionalStressPerRadius(ue);
        if (quantity === 'force') return table.add(walker.id, 0, [axial * area, twist * j]);
        const { tension, compression, shear } = material.allowable;
        const torsional = twist * torsionRadius;
        const margins = [
          margin(axial < 0 ? compression : tension, Math.abs(axial), parameters),
          margin(shear, Math.abs(torsional), parameters),
        ];
        table.add(walker.id, 0, [axial, margins[0], torsional, margins[1]]);
      },
    ),
  ];
}

export function recoverBars(job: RecoveryJob<'bar'>): ElementTable[] {
  const { walker, quantity } = job;
  const { parameters } = job.model;
  if (quantity === 'strain') return [];
  const forces = new Float64Array(8);
  return [
    job.tabulate(
      quantity === 'force' ? 'barForce' : 'barStress',
      2 * job.positions.length,
      (table, ue, temperature) => {
        walker.element.engineeringForces(ue, temperature, forces);
        if (quantity === 'force') return table.add(walker.id, 0, forces);
        const { area, i1, i2, i12, j, points, torsionRadius, material } = walker.section.property;
        const over = (force: number, size: number): number => (size > 0 ? force / size : 0);
        const axial = over(forces[6], area);
        const [a, b] = [0, 2].map((at) => {
          // σ = −(y, z) I⁻¹ (M1, M2)
          const perY = over(forces[at] - over(i12 * forces[at + 1], i2), i1 - over(i12 * i12, i2));
          const perZ = over(forces[at + 1] - over(i12 * forces[at], i1), i2 - over(i12 * i12, i1));
          const bending = [0, 2, 4, 6].map((p) => -(points[p] * perY + points[p + 1] * perZ));
          return [...bending, axial, axial + Math.max(...bending), axial + Math.min(...bending)];
        });
        const { tension, compression, shear } = material.allowable;
        const torsional = torsionRadius === 0 ? NaN : over(forces[7] * torsionRadius, j);
        table.add(walker.id, 0, [
          ...a,
          margin(tension, Math.max(a[5], b[5]), parameters),
          torsional,
        ]);
        table.add(walker.id, 1, [
          ...b,
          margin(compression, -Math.min(a[6], b[6]), parameters),
          margin(shear, Math.abs(torsional), parameters),
        ]);
      },
    ),
  ];
}
