// Stress recovery as matrices, found by giving an element one unit displacement at a time.
import type { Walker } from '../assembly/walker.js';
import type { Temperature } from '../elements/formulation.js';
import { moveToCentroid, over, stressSlope } from '../elements/line/span.js';
import { square } from '../elements/quadrature.js';
import { CENTRE } from '../elements/shell/plate.js';
import { addScaled } from '../linalg/dense.js';
import { multiplyInto } from '../linalg/small.js';
import type { Family } from '../model/elements/groups.js';
import type { TemperatureField } from '../model/temperatures.js';

const TERMS = 9;

/** The nine stress terms at one point are `perMotion` · u − `thermal`. */
export interface StressPoint {
  /** Nine rows. */
  readonly perMotion: readonly Float64Array[];
  /** Nine terms for each temperature field. */
  readonly thermal: readonly Float64Array[];
}

/** Gives the leading terms at each point, for basic displacements. */
type Sampler<F extends Family> = (
  walker: Walker<F>,
  ue: Float64Array,
  temperature: Temperature | undefined,
) => ArrayLike<number>[];

const sampleBar: Sampler<'bar'> = ({ element, section }, ue, temperature) => {
  const { area, j, torsionRadius } = section.property;
  element.endForces(ue, temperature);
  const slopes = [0, 1].flatMap((s) => {
    const slice = section.beam?.sliceAt(s) ?? section.property;
    const { i1, i2, i12 } = slice;
    const forces = element.resultantsAt(s);
    moveToCentroid(forces, slice);
    const [m1, m2] = forces.subarray(4);
    return [stressSlope(m1, m2, i1, i2, i12), stressSlope(m2, m1, i2, i1, i12)];
  });
  const [tension, torque] = element.resultantsAt(1);
  return [[over(tension, area), ...slopes, over(torque * torsionRadius, j)]];
};

const sampleBush: Sampler<'bush'> = ({ element, section: { k, recovery } }, ue) => {
  const stretch = new Float64Array(6);
  element.stretch(ue, stretch);
  return [stretch.map((value, i) => value * k[i] * recovery[Number(i >= 3)])];
};

/** MYSTRAN has the second natural coordinate run fastest. */
const GAUSS_POINTS = square(2)
  .map(({ at }) => at)
  .sort((a, b) => a[0] - b[0] || a[1] - b[1]);

/** The resultants over t, I and the shear thickness: for a laminate, its equivalent stresses. */
const sampleShell: Sampler<'shell'> = ({ element, section }, ue, temperature) => {
  const { thickness, wall } = section.laminate;
  const { inertia, shearThickness } =
    'plies' in wall ? { inertia: thickness ** 3 / 12, shearThickness: thickness } : wall;
  const relieved = new Float64Array(8);
  element.deform(ue);
  const points = element.planform.corners === 4 ? GAUSS_POINTS : [];
  return [undefined, ...points].map((at, point) => {
    const resultants = new Float64Array(8);
    // A plate that has no sample at the Gauss point, as MIN4T, gives its own in their order.
    const same = element.samples.findIndex((each) => each.at.every((x, i) => x === at?.[i]));
    const sample = !at ? CENTRE : same < 0 ? point - 1 : same;
    multiplyInto(resultants, element.law.whole, element.strainsAt(sample, at));
    // MYSTRAN stores the thermal terms only with the centre.
    if (temperature && sample === CENTRE) {
      element.law.thermalResultants(temperature, relieved);
      addScaled(resultants, relieved, -1);
    }
    return resultants.map((value, i) =>
      i < 6
        ? over(value, i < 3 ? thickness : inertia)
        : over(value * element.shearFactor, shearThickness),
    );
  });
};

const samplePanel: Sampler<'panel'> = ({ element, section }, ue, temperature) => {
  const peak = element.flow(ue, temperature) * element.peak;
  return [[0, 0, peak / section.laminate.thickness]];
};

const sampleSolid: Sampler<'solid'> = ({ element }, ue, temperature) => {
  element.deform(ue);
  const points = element.stations.map((_, at) => element.stressAt(at, temperature).slice());
  // MYSTRAN fills a tetrahedron's spare points with its last corner.
  return points.length === 5 ? [...points, ...points.slice(1).fill(points[4])] : points;
};

const SAMPLERS: { [F in Family]?: Sampler<F> } = {
  spring: ({ element, section }, ue) => [[element.force(ue) * section.stressCoefficient]],
  bush: sampleBush,
  rod: ({ element, section }, ue, temperature) => [
    [
      element.axialStress(ue, temperature),
      element.torsionalStressPerRadius(ue) * section.torsionRadius,
    ],
  ],
  bar: sampleBar,
  panel: samplePanel,
  shell: sampleShell,
  solid: sampleSolid,
};

/** One column for each of `motions`; an undefined one is a freedom that the element lacks. */
export function stressMatrices<F extends Family>(
  walker: Walker<F>,
  motions: readonly (Float64Array | undefined)[],
  fields: readonly TemperatureField[],
): StressPoint[] | undefined {
  const sample = SAMPLERS[walker.group.family];
  if (!sample) return undefined;
  const atRest = new Float64Array(walker.size);
  const unstressed = sample(walker, atRest, undefined);
  const columns = motions.map((motion) =>
    motion ? sample(walker, motion, undefined) : unstressed,
  );
  const clamped = fields.map((field) => sample(walker, atRest, walker.temperatureIn(field)));
  return unstressed.map((_, point) => ({
    perMotion: Array.from({ length: TERMS }, (_, term) =>
      Float64Array.from(columns, (column) => column[point][term] ?? 0),
    ),
    thermal: clamped.map((state) =>
      new Float64Array(TERMS).map((_, term) => 0 - (state[point][term] ?? 0)),
    ),
  }));
}
