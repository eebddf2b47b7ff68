import type { Request } from '../deck/subcase.js';
import { elementTables } from '../recovery/elements.js';
import { strainEnergies } from '../recovery/energy.js';
import { forceBalance, gridTable } from '../recovery/grids.js';
import type { GridBalance } from '../recovery/tables.js';
import { linkForces } from '../solutions/preload/preload.js';
import type { ResultVector } from '../solutions/result.js';
import type { Output, Run } from './events.js';
import { printElementTable } from './f06/element-tables.js';
import { printStrainEnergies } from './f06/energy.js';
import { printCaseHeading } from './f06/frame.js';
import { printAutomaticForces, printForceBalance, printGridTable } from './f06/grid-tables.js';

/** PLOT or PUNCH alone keeps a table out of the F06. */
export function isPrinted({ structure }: Run, { describers }: Request): boolean {
  const { PRTALL, PRTF06 } = structure.model.parameters;
  const has = (describer: string): boolean => describers.includes(describer);
  return PRTALL || PRTF06 || has('PRINT') || !(has('PLOT') || has('PUNCH'));
}

function writeGridResults(run: Run, result: ResultVector, others: Required<Output>): void {
  const { structure } = run;
  const out = run.report.f06;
  const { numbering, model } = structure;
  const { parameters, grids } = model;
  const { requests } = result.loadCase;
  const vectors = {
    displacement: () => result.displacement,
    appliedLoad: () => result.applied,
    spcForce: () => result.reactions().spc,
    mpcForce: () =>
      result.sets.members('M').length > 0 ? linkForces(structure, result) : undefined,
  };
  const write = (quantity: keyof typeof vectors): void => {
    const request = requests[quantity];
    const vector = request && vectors[quantity]();
    if (!vector) return;
    const table = gridTable(numbering, quantity, vector, request);
    if (table.grids.length === 0) return;
    others.gridTable(result, table, request);
    if (!isPrinted(run, request)) return;
    printCaseHeading(out, result);
    printGridTable(out, table, grids, result, parameters.debug.alwaysPrintTotals);
  };
  write('displacement');
  write('appliedLoad');
  write('spcForce');
  const automatic = result.sets.members('SA');
  if (automatic.length > 0)
    printAutomaticForces(out, numbering, automatic, vectors.spcForce(), parameters.AUTOSPC.forces);
  write('mpcForce');
  const request = requests.forceBalance;
  if (!request) return;
  let recovered: Iterable<GridBalance> | undefined;
  const balances = (): Iterable<GridBalance> =>
    (recovered ??= forceBalance(structure, result, request));
  others.forceBalance(result, balances, request);
  if (!isPrinted(run, request)) return;
  printCaseHeading(out, result);
  printForceBalance(out, balances(), grids, parameters.debug.balanceSummary);
}

/** Recovers and writes one table at a time, so that memory does not grow with the output. */
export function writeResults(
  run: Run,
  results: Iterable<ResultVector> & { readonly length: number },
  others: Required<Output>,
): void {
  const { structure, report } = run;
  const quantities = ['nodalForce', 'force', 'stress', 'strain'] as const;
  let done = 0;
  for (const result of results) {
    writeGridResults(run, result, others);
    quantities.forEach((quantity, step) => {
      const request = result.loadCase.requests[quantity];
      structure.progress.advance((done + (step + 1) / (quantities.length + 1)) / results.length);
      for (const table of request ? elementTables(structure, result, quantity, request) : []) {
        if (!table.isAbridged) others.elementTable(result, table);
        if (!isPrinted(run, table.request)) continue;
        printCaseHeading(report.f06, result);
        printElementTable(report.f06, table, structure.model.parameters);
      }
    });
    const { strainEnergy } = result.loadCase.requests;
    if (strainEnergy) {
      const energies = strainEnergies(structure, result, strainEnergy);
      others.strainEnergies(result, energies, strainEnergy);
      if (isPrinted(run, strainEnergy)) {
        printCaseHeading(report.f06, result);
        printStrainEnergies(report.f06, energies);
      }
    }
    done++;
  }
}
