import type { Structure } from '../assembly/structure.js';
import type { Deck } from '../deck/deck.js';
import type { Request } from '../deck/subcase.js';
import type { LoadCase } from '../model/load-case.js';
import type { StrainEnergies } from '../recovery/energy.js';
import type { ComplexRoot, History } from '../recovery/history.js';
import type { ElementTable, GridBalance, GridTable } from '../recovery/tables.js';
import type { Observer } from '../solutions/reduction/steps.js';
import type { ResultVector } from '../solutions/result.js';
import type { Solved } from '../solutions/sequence.js';
import type { Report } from './report.js';

/** A run whose model is ready to be solved. */
export interface Run {
  readonly deck: Deck;
  readonly structure: Structure;
  readonly report: Report;
  readonly started: Date;
}

/** Writes one kind of file, from what it hears of a run. Its methods are listed in their order. */
export interface Output extends Partial<Observer> {
  /** A solution is complete, and its tables follow. */
  results?(solved: Solved): void;
  gridTable?(result: ResultVector, table: GridTable, request: Request): void;
  /** The first call of `balances` recovers them. */
  forceBalance?(
    result: ResultVector,
    balances: () => Iterable<GridBalance>,
    request: Request,
  ): void;
  elementTable?(result: ResultVector, table: ElementTable): void;
  strainEnergies?(result: ResultVector, energies: StrainEnergies, request: Request): void;
  /** Before the complex mode shapes of a subcase. */
  complexRoots?(loadCase: LoadCase, roots: readonly ComplexRoot[]): void;
  /** All the tables of one quantity of one dynamic subcase. They can be read only during the call. */
  histories?(histories: readonly History[]): void;
  /** Only after a run that has succeeded. */
  finish?(): void;
}

type Events = Required<Omit<Output, 'ignoresSets' | 'wantsOmittedSet'>>;

const ignoresSets = (output: Output): boolean =>
  output.ignoresSets ??
  !(
    output.system ||
    output.reduced ||
    output.omittedMotion ||
    output.solved ||
    output.displacements
  );

/** One output that passes everything on to several. */
export function allOf(outputs: readonly Output[]): Required<Output> {
  const relay =
    <Name extends keyof Events>(name: Name) =>
    (...details: Parameters<Events[Name]>): void => {
      for (const output of outputs) if (output[name]) Reflect.apply(output[name], output, details);
    };
  return {
    wantsOmittedSet: outputs.some(({ wantsOmittedSet }) => wantsOmittedSet),
    ignoresSets: outputs.every(ignoresSets),
    stage: relay('stage'),
    dependents: relay('dependents'),
    autospc: relay('autospc'),
    system: relay('system'),
    reduced: relay('reduced'),
    omittedMotion: relay('omittedMotion'),
    solved: relay('solved'),
    displacements: relay('displacements'),
    results: relay('results'),
    gridTable: relay('gridTable'),
    forceBalance: relay('forceBalance'),
    elementTable: relay('elementTable'),
    strainEnergies: relay('strainEnergies'),
    complexRoots: relay('complexRoots'),
    histories: relay('histories'),
    finish: relay('finish'),
  };
}
