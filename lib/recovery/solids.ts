import { multiplyInto } from '../linalg/small.js';
import { solidStrainRotation } from '../linalg/tensors.js';
import type { RecoveryJob } from './job.js';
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
        let squares = 0;
        for (let i = 0; i < 3; i++) {
          squares += (row[i] - row[(i + 1) % 3]) ** 2 + 1.5 * row[3 + i] ** 2;
          row[3 + i] /= toEngineering;
        }
        row[6] = Math.sqrt(squares / 2);
        row[7] = (row[0] + row[1] + row[2]) / 3;
        row[8] = Math.sqrt(squares) / 3;
        table.add(
          walker.id,
          station === 0 ? 0 : job.model.grids.ids[walker.nodes[station - 1]],
          row,
        );
      }
    }),
  ];
}
