import type { Request } from '../../deck/subcase.js';
import { AnswerFile } from '../../formats/ans/answers.js';
import { printOpening } from '../../formats/f06/frame.js';
import { printForceBalance, printGridTable } from '../../formats/f06/grid-tables.js';
import { printParticipation, printRoots } from '../../formats/f06/roots.js';
import { punchElementTable } from '../../formats/pch/elements.js';
import { PunchFile } from '../../formats/pch/punch.js';
import { participationOf } from '../../recovery/participation.js';
import { BANNER } from '../../version.js';
import type { Output, Run } from '../output.js';
import { NeutralOutput } from './neutral.js';
import { Omissions } from './omissions.js';

const isPunched = (request: Request | undefined): boolean =>
  request?.describers.includes('PUNCH') ?? false;

function punchOutput({ report: { files }, structure, started }: Run): Output {
  const { grids, parameters } = structure.model;
  const file = new PunchFile(files.create('PCH'));
  const omissions = new Omissions('PCH', structure.diagnostics);
  file.open(BANNER, files.deck, started);
  return {
    gridTable(result, table, request) {
      if (isPunched(request)) file.gridTable(result, table, grids);
    },
    forceBalance(result, balances, request) {
      if (isPunched(request)) file.forceBalance(result, balances(), grids);
    },
    elementTable(result, table) {
      if (isPunched(table.request) && !punchElementTable(file, result, table, parameters.STR_CID))
        omissions.note(table);
    },
  };
}

function answerOutput({ report: { files }, structure, started }: Run): Output {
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

export function postOutputs(run: Run): Output[] {
  const { parameters, cases } = run.structure.model;
  const { POST, PRTALL, PRTANS, PRTNEU, debug } = parameters;
  const punches = cases.some(({ requests }) => Object.values(requests).some(isPunched));
  return [
    ...(POST === -1 || PRTNEU || PRTALL ? [new NeutralOutput(run)] : []),
    ...(punches ? [punchOutput(run)] : []),
    ...(debug.answerFile || PRTANS || PRTALL ? [answerOutput(run)] : []),
  ];
}
