import { multiplyInto } from '../linalg/small.js';
import { solidStrainRotation } from '../linalg/tensors.js';
import type { RecoveryJob } from './job.js';
import { setSolidInvariants } from './solid-invariants.js';
import type { ElementTable } from './tables.js';

/** At the centre and the corners, in element axes or those of STR_CID. */
export function recoverSolids(job: RecoveryJob<'solid'>): ElementTable[] {
  const { walker, quantity } = job;
  const { element } = walker;
  if (quantity === 'force') return [];
  const [row, rotation] = [new Float64Array(9), new Float64Array(36)];
  const tensor = row.subarray(0, 6);
  // Doubling its shears lets a stress be turned as a strain is.
  const toEngineering = quantity === 'stress' ? 2 : 1;
  const stations = element.stations.length;
  return [
    job.tabulate('solidStress', job.positions.length * stations, (table, ue, temperature) => {
      element.deform(ue);
      const axes = job.outputAxes(stations - 1);
      if (axes) solidStrainRotation(axes, rotation);
      for (let station = 0; station < stations; station++) {
        const state =
          quantity === 'stress'
            ? element.stressAt(station, temperature)
            : element.strainAt(station);
        for (let i = 3; i < 6; i++) state[i] *= toEngineering;
        if (axes) multiplyInto(tensor, rotation, state);
        else tensor.set(state);
        for (let i = 3; i < 6; i++) row[i] /= toEngineering;
        setSolidInvariants(row, 0, quantity === 'strain');
        table.add(
          walker.id,
          station === 0 ? 0 : job.model.grids.ids[walker.nodes[station - 1]],
          row,
        );
      }
    }),
  ];
}
