import type { Structure } from '../assembly/structure.js';
import { printElementTable } from '../formats/f06/element-tables.js';
import { printCaseHeading } from '../formats/f06/frame.js';
import {
  printAutomaticForces,
  printForceBalance,
  printGridTable,
} from '../formats/f06/grid-tables.js';
import type { Printer } from '../formats/printer.js';
import { elementTables } from '../recovery/elements.js';
import { forceBalance, gridTable } from '../recovery/grids.js';
import type { ResultVector } from '../solutions/result.js';

function printGridResults(out: Printer, structure: Structure, result: ResultVector): void {
  const { numbering, model } = structure;
  const { parameters, grids } = model;
  const { requests } = result.loadCase;
  const vectors = {
    displacement: () => result.displacement,
    appliedLoad: () => result.applied,
    spcForce: () => result.reactions().spc,
    mpcForce: () => (result.sets.members('M').length > 0 ? result.reactions().mpc : undefined),
  };
  const print = (quantity: keyof typeof vectors): void => {
    const request = requests[quantity];
    const vector = request && vectors[quantity]();
    const table = vector && gridTable(numbering, quantity, vector, request);
    if (!table?.grids.length) return;
    printCaseHeading(out, result);
    printGridTable(out, table, grids, {
      isMode: result.mode !== undefined,
      alwaysTotals: parameters.debug.alwaysPrintTotals,
    });
  };
  print('displacement');
  print('appliedLoad');
  print('spcForce');
  const automatic = result.sets.members('SA');
  if (automatic.length > 0)
    printAutomaticForces(out, numbering, automatic, vectors.spcForce(), parameters.AUTOSPC.forces);
  print('mpcForce');
  if (!requests.forceBalance) return;
  printCaseHeading(out, result);
  printForceBalance(
    out,
    forceBalance(structure, result, requests.forceBalance),
    grids,
    parameters.debug.balanceSummary,
  );
}

/** Recovers and prints one table at a time, so that memory does not grow with the output. */
export function printResults(
  out: Printer,
  structure: Structure,
  results: readonly ResultVector[],
): void {
  const quantities = ['nodalForce', 'force', 'stress', 'strain'] as const;
  results.forEach((result, done) => {
    printGridResults(out, structure, result);
    quantities.forEach((quantity, step) => {
      const request = result.loadCase.requests[quantity];
      structure.progress.advance((done + (step + 1) / (quantities.length + 1)) / results.length);
      for (const table of request ? elementTables(structure, result, quantity, request) : []) {
        printCaseHeading(out, result);
        printElementTable(out, table, structure.model.parameters);
      }
    });
  });
}
