import { IdSet } from '../deck/id-set.js';
import type { Request, Subcase } from '../deck/subcase.js';
import { elementTables } from '../recovery/elements.js';
import { gridTable } from '../recovery/grids.js';
import { namedComplexRoots } from '../recovery/history.js';
import { namedHistory } from '../recovery/named-histories.js';
import {
  inSubcase,
  namedBalances,
  namedElementTable,
  namedEnergies,
  namedGridTable,
  namedParticipation,
  namedRoots,
} from '../recovery/named-tables.js';
import { participationOf } from '../recovery/participation.js';
import type { ResultTable, TableContent } from '../recovery/result-table.js';
import type { ResultVector } from '../solutions/result.js';
import type { Output, Run } from './events.js';

/** A request for the whole model. Its stresses are at the points that the subcase's own would be. */
export function wholeModel({ requests }: Subcase): Request {
  return {
    members: IdSet.ALL,
    describers: [],
    place: { file: '', line: 0 },
    corners: requests.stress?.corners ?? false,
    maxShear: false,
  };
}

/**
 * Gives `take` every table that the deck asks for, and its roots. A deck that asks for none gives
 * its displacements, SPC forces and stresses. A history of more than `mostRows` comes in parts.
 */
export function tableOutput(
  { structure }: Run,
  take: (table: ResultTable) => void,
  mostRows = Infinity,
): Output {
  const { numbering, model } = structure;
  const asksForNothing = model.cases.every(
    ({ requests }) => !Object.values(requests).some(Boolean),
  );
  const give = ({ loadCase, mode }: ResultVector, content: TableContent): void =>
    take({ ...inSubcase(loadCase, content), ...(mode && { mode }) });

  function giveUsualTables(result: ResultVector): void {
    const request = wholeModel(result.loadCase);
    const vectors = [
      ['displacement', result.displacement],
      ['spcForce', result.reactions().spc],
    ] as const;
    for (const [quantity, vector] of vectors)
      give(result, namedGridTable(gridTable(numbering, quantity, vector, request), model.grids));
    for (const table of elementTables(structure, result, 'stress', request))
      give(result, namedElementTable(table));
  }

  return {
    results(solved) {
      if ('statics' in solved && asksForNothing) solved.statics.forEach(giveUsualTables);
      if (!('roots' in solved)) return;
      const { roots, Mgg, component } = solved;
      const shares = Mgg && participationOf(structure, Mgg, roots.modes, component);
      for (const content of [namedRoots(roots), ...(shares ? namedParticipation(shares) : [])])
        take(inSubcase(roots.eigenCase.loadCase, content));
      if (asksForNothing) roots.modes.forEach(giveUsualTables);
    },
    gridTable: (result, table) => give(result, namedGridTable(table, model.grids)),
    forceBalance: (result, balances) => give(result, namedBalances(balances(), model.grids)),
    elementTable: (result, table) => give(result, namedElementTable(table)),
    strainEnergies(result, energies) {
      for (const content of namedEnergies(energies)) give(result, content);
    },
    complexRoots: (loadCase, roots) => take(inSubcase(loadCase, namedComplexRoots(roots))),
    histories(histories) {
      for (const history of histories)
        for (const table of namedHistory(history, model.grids, mostRows)) take(table);
    },
  };
}

/** A longer history is written in parts, so that memory does not grow with its steps. */
export const MOST_ROWS = 250000;
