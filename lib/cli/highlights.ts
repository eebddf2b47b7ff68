// The few results that a finished run leaves on the screen.
import type { Structure } from '../assembly/structure.js';
import { summarise } from '../diagnostics.js';
import type { Output } from '../job/output.js';
import { frequencyOf } from '../recovery/named-tables.js';
import {
  peakDisplacement,
  peakStress,
  type PeakDisplacement,
  type PeakStress,
} from '../recovery/peaks.js';
import type { ElementTable } from '../recovery/tables.js';
import type { EigenSolution } from '../solutions/eigen.js';
import type { ResultVector } from '../solutions/result.js';
import type { Solved } from '../solutions/sequence.js';
import { brief, counted } from './screen.js';

const MOST_ROOTS = 5;

export function sizeLine({ model, numbering }: Structure): string {
  const { grids, groups, matrixElements, cases } = model;
  const elements = groups.reduce((sum, { ids }) => sum + ids.length, matrixElements.length);
  const sizes = { grid: grids.count, element: elements, freedom: numbering.size };
  const counts = Object.entries(sizes).map(([noun, count]) => counted(count, noun));
  return ` Model: ${counts.join(', ')}, ${counted(cases.length, 'subcase')}`;
}

/** It looks only at what the run makes anyway, so the stress is the peak of those asked for. */
export class Highlights implements Output {
  private readonly roots: string[] = [];
  private readonly statics = new Set<ResultVector>();
  private displacement: (PeakDisplacement & { subcase: number }) | undefined;
  private stress: (PeakStress & { subcase: number }) | undefined;

  constructor(private readonly structure: Structure) {}

  results(solved: Solved): void {
    if ('roots' in solved) this.roots.push(this.rootLine(solved.roots));
    for (const result of 'statics' in solved ? solved.statics : []) {
      this.statics.add(result);
      const peak = peakDisplacement(this.structure.numbering, result.displacement);
      if (peak && peak.value > (this.displacement?.value ?? -1))
        this.displacement = { ...peak, subcase: result.loadCase.id };
    }
  }

  elementTable(result: ResultVector, table: ElementTable): void {
    const peak = this.statics.has(result) ? peakStress(table, this.stress) : undefined;
    if (peak && peak !== this.stress) this.stress = { ...peak, subcase: result.loadCase.id };
  }

  lines(): string[] {
    const { displacement: u, stress } = this;
    const lines = [sizeLine(this.structure)];
    if (u)
      lines.push(` Peak displacement: ${brief(u.value)} at grid ${u.grid}${this.of(u.subcase)}`);
    if (stress) {
      const where = `${stress.elementType} ${stress.element}${this.of(stress.subcase)}`;
      lines.push(` Peak stress: ${brief(stress.value)} in ${where}`);
    }
    return [...lines, ...this.roots];
  }

  private rootLine({ eigenCase, modes }: EigenSolution): string {
    const [name, valueOf] = eigenCase.buckledBy
      ? ['Buckling factors', Number]
      : ['Frequencies', frequencyOf];
    const values = summarise(modes, ({ eigenvalue }) => brief(valueOf(eigenvalue)), MOST_ROOTS);
    return ` ${name}: ${values}${this.of(eigenCase.loadCase.id)}`;
  }

  private of(subcase: number): string {
    return this.structure.model.cases.length > 1 ? ` (subcase ${subcase})` : '';
  }
}
