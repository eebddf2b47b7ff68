import { gridsInSpace, inBasicAxes, mechanicalLoads } from '../../recovery/basic-vectors.js';
import { stressField, type StressField } from '../../recovery/stress-field.js';
import { stressTensors } from '../../recovery/stress-tensors.js';
import { cyclesOf } from '../../solutions/modes/cycles.js';
import type { ResultVector } from '../../solutions/result.js';
import { cellBlocks, onCells, type CellBlock } from '../cells.js';
import type { Output, Run } from '../events.js';
import type { Exporter } from '../exporter.js';
import type { OutputFiles } from '../files/output-files.js';
import { wholeModel } from '../named-output.js';
import { printVtu, type VtuArray } from './grid.js';

const hasValues = (values: Float32Array): boolean => values.some((value) => !Number.isNaN(value));

/** The file has all its point data before its cell data, so it is written when all is solved. */
class VtuOutput implements Output {
  private readonly solutions: ResultVector[] = [];
  /** Kept from the point data for the cell data. */
  private readonly fields = new Map<ResultVector, StressField>();
  private readonly roots: VtuArray[] = [];

  constructor(private readonly run: Run) {
    const { model, diagnostics } = run.structure;
    if (model.dynamics)
      diagnostics.warn('the VTU file has no dynamic results; --csv and --json give them');
  }

  results: Output['results'] = (solved) => {
    if ('statics' in solved) for (const result of solved.statics) this.solutions.push(result);
    if (!('roots' in solved)) return;
    const isBuckling = solved.roots.eigenCase.buckledBy !== undefined;
    for (const mode of solved.roots.modes) {
      this.solutions.push(mode);
      this.roots.push({
        name: this.nameOf(isBuckling ? 'factor' : 'frequency', mode),
        values: Float64Array.of(isBuckling ? mode.eigenvalue : cyclesOf(mode.eigenvalue)),
      });
    }
  };

  finish(): void {
    const { model } = this.run.structure;
    const [points, blocks] = [gridsInSpace(model.grids), cellBlocks(model)];
    const first = this.solutions.at(0);
    printVtu(this.run.report.files.create('vtu'), {
      grids: model.grids,
      points,
      blocks,
      fieldData: this.roots,
      pointData: this.pointData(points),
      cellData: this.cellData(blocks),
      vectors: first && this.nameOf('displacement', first),
    });
  }

  private nameOf(quantity: string, { loadCase, mode }: ResultVector): string {
    const subcase = `subcase${loadCase.id}`;
    if (!mode) return `${quantity}_${subcase}`;
    const isOnly = this.run.structure.model.plan.eigen.length <= 1;
    return `${quantity}_${isOnly ? '' : `${subcase}_`}mode${mode}`;
  }

  private *pointData(points: Int32Array): Generator<VtuArray> {
    const { structure } = this.run;
    for (const result of this.solutions) {
      const vectors = [
        [result.displacement, 'displacement', 'rotation'],
        [mechanicalLoads(result), 'appliedForce', 'appliedMoment'],
        [result.mode ? undefined : result.reactions().spc, 'spcForce', 'spcMoment'],
      ] as const;
      for (const [vector, ...names] of vectors)
        for (const [i, values] of vector
          ? inBasicAxes(structure.numbering, vector, points).entries()
          : [])
          yield { name: this.nameOf(names[i], result), components: 3, values };
      const field = stressField(structure, result, wholeModel(result.loadCase));
      this.fields.set(result, field);
      const values = Float32Array.from(points).map((_, point) => field.averaged[points[point]]);
      if (hasValues(values)) yield { name: this.nameOf('averagedVonMises', result), values };
    }
  }

  private *cellData(blocks: readonly CellBlock[]): Generator<VtuArray> {
    const { structure } = this.run;
    for (const [result, field] of this.fields) {
      const request = wholeModel(result.loadCase);
      for (const name of ['vonMises', 'majorPrincipal', 'minorPrincipal', 'failureIndex'] as const)
        if (hasValues(field[name]))
          yield { name: this.nameOf(name, result), values: onCells(blocks, field[name]) };
      for (const [name, tensors] of Object.entries(stressTensors(structure, result, request)))
        yield {
          name: this.nameOf(name, result),
          components: 6,
          values: onCells(blocks, tensors, 6),
        };
    }
  }
}

export function vtuExporter(files: OutputFiles): Exporter {
  files.removeStale('vtu');
  return { output: (run) => new VtuOutput(run) };
}
