// What a report keeps of the dynamic solutions, whose histories can be read only as they pass.
import type { Numbering } from '../../dofs/numbering.js';
import { indexOfLargest } from '../../linalg/dense.js';
import type { LoadCase } from '../../model/load-case.js';
import { gridsInSpace } from '../../recovery/basic-vectors.js';
import { highestCurves, type CurveSet } from '../../recovery/curves.js';
import {
  isComplex,
  type ComplexRoot,
  type History,
  type PointRows,
} from '../../recovery/history.js';
import { stepNameOf } from '../../recovery/named-histories.js';
import { shortNumber } from './numbers.js';
import type { Plot } from './plot.js';
import { subcaseTitle, type ResponseSummary } from './summary.js';

const MOST_PLOTS = 100;
const MOST_SNAPSHOTS = 30;

const ENDINGS: Readonly<Partial<Record<History['kind'], string>>> = {
  frequency: ', magnitude',
  psd: ', spectral density',
  rms: ', RMS',
};

/** The whole model at one step, on the G-set. */
export interface Snapshot {
  readonly loadCase: LoadCase;
  readonly title: string;
  readonly isMode: boolean;
  readonly motion: Float64Array;
}

function plotOf({ history, table, areAngular, candidates, curves }: CurveSet): Plot {
  const words = table
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/^(spc|mpc)/, (name) => name.toUpperCase())
    .replace(/^./, (first) => first.toUpperCase());
  const title = `${words}${areAngular ? ' (angular)' : ''}${ENDINGS[history.kind] ?? ''}`;
  const against = history.at.length > 1 ? (stepNameOf(history) as Plot['against']) : undefined;
  return { title, against, candidates, curves };
}

/** A complex motion is taken at the instant when its largest component peaks. */
function motionAt(
  history: History,
  table: PointRows,
  step: number,
  numbering: Numbering,
): Float64Array {
  const [real, imaginary] = [0, 1].map(() => new Float64Array(6 * table.rows));
  history.read(step, 0, real);
  if (isComplex(history)) history.read(step, 1, imaginary);
  const peak = indexOfLargest(
    real.map((part, i) => (i % 6 < 3 ? Math.hypot(part, imaginary[i]) : 0)),
  );
  const phase = isComplex(history) ? Math.atan2(imaginary[peak], real[peak]) : 0;
  const motion = new Float64Array(numbering.size);
  table.ids.forEach((id, row) => {
    const first = numbering.first[numbering.grids.indexOf(id)];
    for (let i = 0; table.kinds[row] === 'G' && i < 6; i++)
      motion[first + i] =
        real[6 * row + i] * Math.cos(phase) + imaginary[6 * row + i] * Math.sin(phase);
  });
  return motion;
}

export class Responses {
  readonly snapshots: Snapshot[] = [];
  private readonly subcases = new Map<number, ResponseSummary>();
  private plots = 0;

  constructor(private readonly numbering: Numbering) {}

  get summaries(): ResponseSummary[] {
    return [...this.subcases.values()];
  }

  addRoots(loadCase: LoadCase, roots: readonly ComplexRoot[]): void {
    this.summaryOf(loadCase).roots = roots;
  }

  add(history: History): void {
    if (history.kind === 'complexMode')
      return history.at.forEach((_, step) => this.keep(history, step));
    // The highest rates are those of what hardly moves.
    if (history.kind === 'crossings') return;
    const summary = this.summaryOf(history.loadCase);
    if (this.plots >= MOST_PLOTS) return void summary.unplotted++;
    const sets = highestCurves(history, this.numbering.grids);
    // Moments size a structure, but rotations are of interest only where nothing else moves.
    for (const set of sets.filter(({ table }, i) => i === 0 || table.endsWith('Force'))) {
      summary.plots.push(plotOf(set));
      this.plots++;
    }
    if (sets.length > 0 && (history.kind === 'transient' || history.kind === 'frequency'))
      this.keep(history, sets[0].curves[0].peak.step);
  }

  /** Keeps a step to draw, if the history has the displacement of every grid. */
  private keep(history: History, step: number): void {
    const { table, loadCase, kind, at } = history;
    const { numbering, snapshots } = this;
    if (
      !('kinds' in table) ||
      table.quantity !== 'displacement' ||
      snapshots.length >= MOST_SNAPSHOTS
    )
      return;
    if (table.kinds.filter((each) => each === 'G').length < gridsInSpace(numbering.grids).length)
      return;
    const isMode = kind === 'complexMode';
    const when =
      kind === 'transient' ? `time ${shortNumber(at[step])}` : `${shortNumber(at[step])} Hz`;
    const title = `Subcase ${loadCase.id}, ${isMode ? `complex mode ${at[step]}` : `peak at ${when}`}`;
    snapshots.push({ loadCase, title, isMode, motion: motionAt(history, table, step, numbering) });
  }

  private summaryOf(loadCase: LoadCase): ResponseSummary {
    const fresh = {
      subcase: loadCase.id,
      title: subcaseTitle(loadCase),
      roots: [],
      plots: [],
      unplotted: 0,
    };
    const summary = this.subcases.get(loadCase.id) ?? fresh;
    this.subcases.set(loadCase.id, summary);
    return summary;
  }
}
