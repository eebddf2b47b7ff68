// What the BUG file lists of each family's property and material.
import type { Family } from '../../model/elements/groups.js';
import type { RodSection, Sections, ShellSection } from '../../model/sections.js';
import { endValues, sectionValues } from '../nastran/stations.js';

export type Listing = Readonly<Record<string, ArrayLike<number>>>;

const line = ({ material: m, ...section }: RodSection): Listing => ({
  'A, J, C, NSM': [section.area, section.j, section.torsionRadius, section.nonstructuralMass],
  'E, G, RHO, ALPHA, TREF': [m.e, m.g, m.density, m.alpha, m.referenceTemperature],
});

/** The rows of an n×n block on the diagonal of a wall's 8×8 law, or beside it. */
const block = (law: Float64Array, row: number, column: number, n: number): number[] =>
  Array.from({ length: n * n }, (_, i) => law[8 * (row + Math.floor(i / n)) + column + (i % n)]);

const wall = ({ laminate, offset }: ShellSection): Listing => ({
  'T, mass per area, ZOFFS, TREF': [
    laminate.thickness,
    laminate.massPerArea,
    offset,
    laminate.referenceTemperature,
  ],
  'Membrane rigidity A, by rows, in material axes': block(laminate.stiffness, 0, 0, 3),
  'Coupling rigidity B': block(laminate.stiffness, 0, 3, 3),
  'Bending rigidity D': block(laminate.stiffness, 3, 3, 3),
  'Transverse shear rigidity': block(laminate.stiffness, 6, 6, 2),
});

const LISTINGS: { [F in Family]?: (section: Sections[F]) => Listing } = {
  spring: ({ k, stressCoefficient, components: [a, b] }) => ({
    'K, S, C1, C2': [k, stressCoefficient, a + 1, b + 1],
  }),
  bush: ({ k, recovery, point }) => ({
    'K1 to K6': k,
    'SA, ST, EA, ET': recovery,
    'Basic position of the spring': point,
  }),
  rod: line,
  bar: ({ property: p, orientation, offsets, pins, beam }) => ({
    ...line(p),
    'I1, I2, I12, K1, K2': [p.i1, p.i2, p.i12, p.k1, p.k2],
    'Stress points C, D, E, F': p.points,
    'v vector in basic coordinates': orientation,
    'Offsets of A and B in basic coordinates': offsets?.flat() ?? new Float64Array(6),
    'Pin flags of A and B': Array.from({ length: 12 }, (_, i) => (pins >> i) & 1),
    ...Object.fromEntries(
      beam?.stations.map(({ at, slice }) => [
        `PBEAM fields A to F2 at X/XB = ${at}`,
        sectionValues(slice),
      ]) ?? [],
    ),
    ...(beam && { 'PBEAM fields K1 to N2(B)': endValues(beam) }),
  }),
  panel: wall,
  shell: wall,
  solid: ({ material }) => ({
    'RHO, TREF': [material.density, material.referenceTemperature],
    'Elasticity matrix in material axes': material.elasticity,
    'Thermal expansion': material.alpha,
  }),
};

export const listingOf = <F extends Family>(family: F, section: Sections[F]): Listing =>
  LISTINGS[family]?.(section) ?? {};
