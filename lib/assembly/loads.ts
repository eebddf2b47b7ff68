import { placeOf, type Origin } from '../deck/card.js';
import { tractionLoad } from '../elements/solid/traction.js';
import { addScaled, columnOf, zeros, type DenseMatrix } from '../linalg/dense.js';
import { add, apply, forEachTerm, termCount, type SparseMatrix } from '../linalg/sparse.js';
import { cross, difference, scale, sum, toLocal, vec3, type Vec3 } from '../linalg/vec3.js';
import type { LoadSet, Spin } from '../model/loads.js';
import type { LoadCase } from '../model/model.js';
import type { TemperatureField } from '../model/temperatures.js';
import { addLineLoads } from './line-loads.js';
import { assembleLoadMass, usesCoupledMass } from './matrices.js';
import { forEachElement, type Structure } from './structure.js';

function thermalLoads(structure: Structure, field: TemperatureField): Float64Array {
  const loads = new Float64Array(structure.numbering.size);
  const walkers = structure.walkers.filter(({ element }) => element.thermalLoad !== undefined);
  forEachElement(structure, walkers, (walker) => {
    const temperature = walker.temperatureIn(field);
    if (!temperature) return;
    walker.element.thermalLoad?.(temperature, walker.vector);
    walker.addVectorTo(loads);
  });
  return loads;
}

/** A G-set vector from a basic translation and rotation at each grid. */
export function fieldOf(
  { numbering }: Structure,
  at: (position: Vec3) => readonly Vec3[],
): Float64Array {
  const { grids } = numbering;
  const field = new Float64Array(numbering.size);
  for (let grid = 0; grid < grids.count; grid++)
    if (grids.components[grid] === 6)
      at(grids.position(grid)).forEach((v, i) =>
        field.set(toLocal(grids.axesOf(grid), v), numbering.first[grid] + 3 * i),
      );
  return field;
}

/** The force on a unit of mass: outward from the spin, and along the angular acceleration. */
export function spinField({ centre, velocity, acceleration }: Spin, position: Vec3): Vec3 {
  const arm = difference(position, centre);
  return difference(cross(acceleration, arm), cross(velocity, cross(velocity, arm)));
}

/** Adds −ω × p to the forces and −ω × h − v × p to the moments, for momenta p and h at the grids. */
function addTurnedMomenta(
  loads: Float64Array,
  { numbering: { grids, first } }: Structure,
  mass: SparseMatrix,
  motion: Float64Array,
): void {
  const momenta = apply(mass, motion);
  for (let grid = 0; grid < grids.count; grid++) {
    if (grids.components[grid] < 6) continue;
    const at = first[grid];
    const [v, spin] = [vec3(motion, at), vec3(motion, at + 3)];
    const [p, h] = [vec3(momenta, at), vec3(momenta, at + 3)];
    addScaled(loads.subarray(at), [...cross(spin, p), ...sum(cross(spin, h), cross(v, p))], -1);
  }
}

/** The loads of an RFORCE, on mass that is offset or has rotary inertia too. */
function spinLoads(
  structure: Structure,
  lumped: SparseMatrix,
  mass: SparseMatrix,
  spin: Spin,
): Float64Array {
  const { centre, velocity, acceleration } = spin;
  const loads = apply(
    lumped,
    fieldOf(structure, (position) => [spinField(spin, position), acceleration]),
  );
  // A body that turns about its grid has the momenta M (0, ω), and the spin turns those.
  const turning = fieldOf(structure, () => [[0, 0, 0], velocity]);
  addTurnedMomenta(loads, structure, lumped, turning);
  if (mass === lumped) return loads;
  // Euler's equations give what coupling adds. They would not suit a mass that acts along one axis.
  const coupling = add(mass, lumped, -1);
  const [speeds, rates] = [velocity, acceleration].map((axis) =>
    fieldOf(structure, (position) => [cross(axis, difference(position, centre)), axis]),
  );
  addScaled(loads, apply(coupling, rates), 1);
  addTurnedMomenta(loads, structure, coupling, speeds);
  return loads;
}

/** A run may build the loads of one card many times. */
const warnedOf = new WeakSet<Origin>();

/** Builds the load vectors of subcases, working out each load set and each mass matrix once. */
export class LoadAssembler {
  private readonly distributed = new Map<LoadSet, Float64Array>();
  private readonly thermal = new Map<TemperatureField, Float64Array>();
  private readonly masses = new Map<boolean, SparseMatrix>();

  constructor(private readonly structure: Structure) {}

  /** Pg, with one column for each subcase. It includes the thermal loads. */
  assemble(cases: readonly LoadCase[]): DenseMatrix {
    const { numbering } = this.structure;
    const loads = zeros(numbering.size, cases.length);
    cases.forEach(({ loads: sets, temperature }, j) => {
      const column = columnOf(loads, j);
      for (const { factor, set } of sets) {
        for (const { grid, first, values } of set.points)
          values.forEach(
            (value, i) => (column[numbering.first[grid] + first + i] += factor * value),
          );
        const { pressures, tractions, gravities, accelerations, spins } = set;
        if (
          [pressures, tractions, gravities, accelerations, spins].some(({ length }) => length > 0)
        )
          addScaled(column, this.distributedLoads(set), factor);
      }
      addLineLoads(this.structure, cases[j].lineLoads, column);
      if (temperature) addScaled(column, this.thermalPart(temperature), 1);
    });
    const { model } = this.structure;
    const columnOfCase = model.cases.map((loadCase) => cases.indexOf(loadCase));
    for (const { freedoms, loads: given } of model.matrixElements)
      if (given)
        forEachTerm(given, (i, j, load) => {
          if (columnOfCase[j] >= 0)
            columnOf(loads, columnOfCase[j])[numbering.dofOf(freedoms[i])] += load;
        });
    return loads;
  }

  thermalPart(field: TemperatureField): Float64Array {
    const loads = this.thermal.get(field) ?? thermalLoads(this.structure, field);
    this.thermal.set(field, loads);
    return loads;
  }

  mass(coupled = usesCoupledMass(this.structure)): SparseMatrix {
    const mass = this.masses.get(coupled) ?? assembleLoadMass(this.structure, coupled);
    this.masses.set(coupled, mass);
    return mass;
  }

  private distributedLoads(set: LoadSet): Float64Array {
    const { structure } = this;
    const known = this.distributed.get(set);
    if (known) return known;
    const loads = new Float64Array(structure.numbering.size);
    for (const { group, position, corners } of set.pressures) {
      const walker = structure.walkers[structure.model.groups.indexOf(group)];
      walker.moveTo(position);
      walker.element.pressureLoad?.(corners, walker.vector);
      walker.addVectorTo(loads);
    }
    for (const traction of set.tractions) {
      const walker = structure.walkers[structure.model.groups.indexOf(traction.group)];
      walker.moveTo(traction.position);
      tractionLoad(traction, structure.model.grids, walker.vector);
      walker.addVectorTo(loads);
    }
    this.addInertiaLoads(set, loads);
    this.distributed.set(set, loads);
    return loads;
  }

  private addInertiaLoads(set: LoadSet, loads: Float64Array): void {
    const { structure } = this;
    const take = (
      card: Origin,
      part: Float64Array,
      given: readonly number[],
      why: string,
    ): void => {
      addScaled(loads, part, 1);
      if (part.some(Boolean) || !given.some(Boolean) || warnedOf.has(card)) return;
      warnedOf.add(card);
      const cause = termCount(this.mass()) === 0 ? 'the model has no mass' : why;
      structure.diagnostics.warn(
        `${card.cardType.name} gives no load, since ${cause}: give a material a density, or add a mass`,
        placeOf(card),
      );
    };
    for (const { card, points } of set.accelerations) {
      const field = new Float64Array(loads.length);
      for (const { grid, values } of points) field.set(values, structure.numbering.first[grid]);
      const given = points.at(0)?.values ?? [];
      take(card, apply(this.mass(), field), given, 'its grids have no mass in its direction');
    }
    for (const { card, acceleration } of set.gravities) {
      const field = fieldOf(structure, () => [acceleration]);
      take(card, apply(this.mass(), field), acceleration, 'no grid has mass in its direction');
    }
    for (const spin of set.spins) {
      const part = spinLoads(structure, this.mass(false), this.mass(), spin);
      const given = [...spin.velocity, ...spin.acceleration];
      take(spin.card, part, given, 'it acts on no mass away from its axis');
    }
  }
}
