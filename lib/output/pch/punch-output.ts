import type { Request } from '../../deck/subcase.js';
import { BANNER } from '../../version.js';
import type { Output, Run } from '../events.js';
import { Omissions } from '../missing-layouts.js';
import { DmigOutput } from './dmig-output.js';
import { punchElementTable } from './elements.js';
import { PunchFile } from './punch.js';
import { punchHistory } from './response.js';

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

export function punchOutputs(run: Run): Output[] {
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
