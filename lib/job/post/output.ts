import type { Request } from '../../deck/subcase.js';
import { AnswerFile } from '../../formats/ans/answers.js';
import { printOpening } from '../../formats/f06/frame.js';
import { printForceBalance, printGridTable } from '../../formats/f06/grid-tables.js';
import { printParticipation, printRoots } from '../../formats/f06/roots.js';
import { punchElementTable } from '../../formats/pch/elements.js';
import { PunchFile } from '../../formats/pch/punch.js';
import { punchHistory } from '../../formats/pch/response.js';
import { participationOf } from '../../recovery/participation.js';
import { BANNER } from '../../version.js';
import type { Output, Run } from '../output.js';
import { DmigOutput } from './dmig.js';
import { NeutralOutput } from './neutral.js';
import { Omissions } from './omissions.js';

const isPunched = (request: Request | undefined): boolean =>
  request?.describers.includes('PUNCH') ?? false;

function punchOutput({ structure }: Run, file: PunchFile): Output {
  const { grids, parameters } = structure.model;

  const omissions = new Omissions('PCH', structure.diagnostics);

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
    histories(histories) {
      for (const each of histories.filter(({ request }) => isPunched(request)))
        if (!punchHistory(file, each, parameters.STR_CID) && 'layout' in each.table)
          omissions.note(each.table);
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

function punchOutputs(run: Run): Output[] {
  const { structure, report, started } = run;
  const { parameters, cases } = structure.model;
  const { form } = parameters.EXTOUT;
  if (form !== 'NO' && form !== 'DMIGPCH')
    structure.diagnostics.warn(
      'the parameter is ignored: DMIGPCH is the one form that is written',
      parameters.places.get('EXTOUT'),
    );
  const hasTables = cases.some(({ requests }) => Object.values(requests).some(isPunched));
  if (!hasTables && form !== 'DMIGPCH') return [];
  const out = report.files.create('PCH');
  const file = new PunchFile(out);
  // Matrices alone make a file that another deck can include.
  if (hasTables) file.open(BANNER, report.files.deck, started);
  return [
    ...(hasTables ? [punchOutput(run, file)] : []),
    ...(form === 'DMIGPCH' ? [new DmigOutput(run, out)] : []),
  ];
}

export function postOutputs(run: Run): Output[] {
  const { parameters, dynamics } = run.structure.model;
  const { POST, PRTALL, PRTANS, PRTNEU, debug } = parameters;

  return [
    // A Nastran deck has POST for its OP2, and a NEU file would lack the response.
    ...((POST === -1 && !dynamics) || PRTNEU || PRTALL ? [new NeutralOutput(run)] : []),
    ...punchOutputs(run),
    ...(debug.answerFile || PRTANS || PRTALL ? [answerOutput(run)] : []),
  ];
}
