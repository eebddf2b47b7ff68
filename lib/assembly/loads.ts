import { tractionLoad } from '../elements/solid/traction.js';
import { addScaled, columnOf, zeros, type DenseMatrix } from '../linalg/dense.js';
import { apply, forEachTerm, type SparseMatrix } from '../linalg/sparse.js';
import { cross, difference, scale, sum, toLocal, type Vec3 } from '../linalg/vec3.js';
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
function fieldOf({ numbering }: Structure, at: (position: Vec3) => readonly Vec3[]): Float64Array {
  const { grids } = numbering;
  const field = new Float64Array(numbering.size);
  for (let grid = 0; grid < grids.count; grid++)
    if (grids.components[grid] === 6)
      at(grids.position(grid)).forEach((v, i) =>
        field.set(toLocal(grids.axesOf(grid), v), numbering.first[grid] + 3 * i),
      );
  return field;
}

/** The inertia forces in a spinning frame, of mass that is offset or has rotary inertia too. */
function spinLoads(
  structure: Structure,
  mass: SparseMatrix,
  { centre, velocity, acceleration }: Spin,
): Float64Array {
  const { numbering } = structure;
  const { grids } = numbering;
  const loads = apply(
    mass,
    fieldOf(structure, (position) => {
      const arm = difference(position, centre);
      return [
        scale(sum(cross(velocity, cross(velocity, arm)), cross(acceleration, arm)), -1),
        scale(acceleration, -1),
      ];
    }),
  );
  // A body that turns about its grid has the momenta M (0, ω), and the spin turns those.
  const momenta = apply(
    mass,
    fieldOf(structure, () => [[0, 0, 0], velocity]),
  );
  for (let grid = 0; grid < grids.count; grid++) {
    const spin = toLocal(grids.axesOf(grid), velocity);
    for (
      let at = numbering.first[grid];
      at + 3 <= numbering.first[grid] + grids.components[grid];
      at += 3
    )
      addScaled(
        loads.subarray(at),
        cross(spin, [momenta[at], momenta[at + 1], momenta[at + 2]]),
        -1,
      );
  }
  return loads;
}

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
    if (set.accelerations.length > 0) {
      const field = new Float64Array(loads.length);
      for (const { grid, values } of set.accelerations)
        values.forEach((value, i) => (field[structure.numbering.first[grid] + i] += value));
      addScaled(loads, apply(this.mass(), field), 1);
    }
    for (const gravity of set.gravities)
      addScaled(
        loads,
        apply(
          this.mass(),
          fieldOf(structure, () => [gravity]),
        ),
        1,
      );
    for (const spin of set.spins) addScaled(loads, spinLoads(structure, this.mass(false), spin), 1);
    this.distributed.set(set, loads);
    return loads;
  }
}
