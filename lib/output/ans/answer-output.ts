import { participationOf } from '../../recovery/participation.js';
import { BANNER } from '../../version.js';
import type { Output, Run } from '../events.js';
import { printOpening } from '../f06/frame.js';
import { printForceBalance, printGridTable } from '../f06/grid-tables.js';
import { printParticipation, printRoots } from '../f06/roots.js';
import { AnswerFile } from './answers.js';

export function answerOutput({ report: { files }, structure, started }: Run): Output {
  const { model } = structure;
  const { grids, parameters } = model;
  const { alwaysPrintTotals: alwaysTotals, balanceSummary } = parameters.debug;
  const printer = files.create('ANS');
  const file = new AnswerFile(printer);
  printOpening(printer, BANNER, files.deck, started);
  return {
    results(solved) {
      if (!('roots' in solved)) return;
      const { roots, Mgg, component } = solved;
      file.print(undefined, (out) => {
        printRoots(out, roots, model);
        if (Mgg && Object.values(roots.eigenCase.loadCase.modal).includes(true))
          printParticipation(
            out,
            roots,
            participationOf(structure, Mgg, roots.modes, component),
            model,
          );
      });
    },
    gridTable(result, table) {
      file.print(result, (out) => printGridTable(out, table, grids, result, alwaysTotals));
    },
    forceBalance(result, balances) {
      file.print(result, (out) => printForceBalance(out, balances(), grids, balanceSummary));
    },
    elementTable: (result, table) => file.elementTable(result, table, parameters),
  };
}
