// Lee and Bathe's MITC6 (2004). It treats its three sides alike.
import { dot3, scale, sum, type Vec3 } from '../../linalg/vec3.js';
import {
  addRow,
  dyads,
  IN_LAYER,
  rows,
  type AssumedStrain,
  type Dyad,
  type Scheme,
} from './assumed-strain.js';
import { R, S, T, type Body } from './body.js';

/** The Gauss points of a side, from 0 to 1. */
const NEAR = (1 - 1 / Math.sqrt(3)) / 2;
const FAR = 1 - NEAR;

/** The natural direction of each side, and the corners that it runs from and to. */
const SIDES = [
  { way: [1, 0], from: 0, to: 1 },
  { way: [0, 1], from: 0, to: 2 },
  { way: [-1, 1], from: 1, to: 2 },
];
type Side = (typeof SIDES)[number];

const areaCoordinates = (r: number, s: number): number[] => [1 - r - s, r, s];

/** The point with these area coordinates at a side's two ends. */
function pointBy({ from, to }: Side, atFrom: number, atTo: number): number[] {
  const coordinates = Array<number>(3).fill(1 - atFrom - atTo);
  coordinates[from] = atFrom;
  coordinates[to] = atTo;
  return coordinates.slice(1);
}

const tangentOf = ({ base }: Body, { way }: Side): Vec3 =>
  sum(scale(base[R], way[R]), scale(base[S], way[S]));

/** Two points on each side, and one towards the opposite corner. */
const STRETCH_POINTS = SIDES.map((side) => [
  pointBy(side, FAR, NEAR),
  pointBy(side, NEAR, FAR),
  pointBy(side, NEAR, NEAR),
]);

/** The weights of those three points in a linear field. */
function linearWeights({ from, to }: Side, coordinates: readonly number[]): number[] {
  const [first, second] = [from, to].map((end) => (coordinates[end] - NEAR) / (FAR - NEAR));
  return [first, second, 1 - first - second];
}

/**
 * The stretch along each side's direction is linear. It is tied per unit length, not as the paper's
 * covariant component, so that a curved element holds a uniform expansion exactly.
 */
class InLayerStrain implements AssumedStrain {
  private readonly tied: Float64Array[];
  private readonly terms: Dyad[];

  constructor(private readonly body: Body) {
    this.tied = rows(9, body);
    this.terms = dyads(3, body);
  }

  tie(height: number): void {
    const { body } = this;
    SIDES.forEach((side, k) =>
      STRETCH_POINTS[k].forEach((at, point) => {
        body.moveTo(at, height);
        const tangent = tangentOf(body, side);
        const row = this.tied[3 * k + point].fill(0);
        for (const i of [R, S])
          body.addGradient(row, tangent, i, side.way[i] / dot3(tangent, tangent));
      }),
    );
  }

  at(r: number, s: number): Dyad[] {
    const { body, terms, tied } = this;
    IN_LAYER.forEach(([i, j], k) => terms[k].reset(body.dual[i], body.dual[j]));
    SIDES.forEach((side, k) => {
      const tangent = tangentOf(body, side);
      linearWeights(side, areaCoordinates(r, s)).forEach((weight, point) => {
        const factor = weight * dot3(tangent, tangent);
        // Along the third side the stretch is e_rr + e_ss − 2 e_rs.
        if (k < 2) addRow(terms[k].row, tied[3 * k + point], factor);
        addRow(terms[2].row, tied[3 * k + point], k < 2 ? factor : -factor);
      });
    });
    return terms;
  }
}

/** Of each area coordinate, along r and s. */
const GRADIENTS = [
  [-1, -1],
  [1, 0],
  [0, 1],
];
const CENTRE = [1 / 3, 1 / 3];

/**
 * The shear along each side is linear, through the side's two tying points. Two quadratic fields
 * that have no shear along any side then make both components right at the centre.
 */
class TransverseStrain implements AssumedStrain {
  /** The shear along each side, at its two ends. */
  private readonly ends: Float64Array[];
  /** What the sides leave to be made up at the centre. */
  private readonly excess: Float64Array[];
  private readonly terms: Dyad[];

  constructor(private readonly body: Body) {
    this.ends = rows(6, body);
    this.excess = rows(2, body);
    this.terms = dyads(2, body);
  }

  tie(): void {
    const { body, ends, excess } = this;
    for (const row of ends) row.fill(0);
    SIDES.forEach(({ way }, k) => {
      for (const point of [0, 1]) {
        body.moveTo(STRETCH_POINTS[k][point], 0);
        for (const end of [0, 1])
          for (const i of [R, S]) {
            const reach = (end === point ? FAR : -NEAR) / (FAR - NEAR);
            body.addStrain(ends[2 * k + end], i, T, way[i] * reach);
          }
      }
    });
    body.moveTo(CENTRE, 0);
    for (const i of [R, S]) {
      body.addStrain(excess[i].fill(0), i, T);
      this.addLinear(excess[i], i, areaCoordinates(1 / 3, 1 / 3), -1);
    }
  }

  at(r: number, s: number): Dyad[] {
    const { body, terms, excess } = this;
    // Each is a unit vector, along r or along s, at the centre.
    const bubbles = [
      [3 * s * (2 - r - 2 * s), 3 * r * (r + 2 * s - 1)],
      [3 * s * (2 * r + s - 1), 3 * r * (2 - 2 * r - s)],
    ];
    for (const i of [R, S]) {
      const row = terms[i].reset(body.dual[i], body.dual[T]);
      this.addLinear(row, i, areaCoordinates(r, s), 1);
      for (const j of [R, S]) addRow(row, excess[j], bubbles[j][i]);
    }
    return terms;
  }

  /** Component i of the linear field that the sides define. */
  private addLinear(row: Float64Array, i: number, coordinates: number[], factor: number): void {
    SIDES.forEach(({ from, to }, k) => {
      addRow(row, this.ends[2 * k], factor * coordinates[from] * GRADIENTS[to][i]);
      addRow(row, this.ends[2 * k + 1], -factor * coordinates[to] * GRADIENTS[from][i]);
    });
  }
}

export const MITC6: Scheme = { nodes: 6, inLayer: InLayerStrain, transverse: TransverseStrain };
