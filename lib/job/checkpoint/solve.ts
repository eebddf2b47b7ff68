import { identityOf } from '../../deck/files.js';
import { AnalysisError, Code } from '../../diagnostics.js';
import { writeCheckpoint } from '../../formats/checkpoint/file.js';
import { solveAll, type Solved } from '../../solutions/sequence.js';
import type { Observer } from '../../solutions/steps.js';
import { BANNER } from '../../version.js';
import { writeAtomically } from '../atomic-file.js';
import type { Run } from '../output.js';
import { restoringSolvers } from './restore.js';
import { savedResults } from './save.js';
import { EXTENSION, type CheckpointedDeck, type Restart, type ToSave } from './statements.js';

function restore(
  { structure, report }: Run,
  restart: Restart,
  observer: Observer,
): Iterable<Solved> {
  const { diagnostics, model } = structure;
  const { deck, time, warnings } = restart.checkpoint;
  report.f06.lines(` *INFORMATION: RESTART OF ${deck}, WHICH WAS SOLVED AT ${time}`);
  // They are as true of these results as they were of the first.
  for (const warning of warnings) diagnostics.warn(warning);
  if (model.parameters.RCONDK)
    diagnostics.warn(
      'a restart has no factor, and so no condition number',
      model.parameters.places.get('RCONDK'),
    );
  return solveAll(structure, observer, restoringSolvers(structure, restart, observer));
}

/** Passes the solutions on, and saves them once they have all been written. */
function* saving(
  run: Run,
  toSave: ToSave,
  solutions: Iterable<Solved>,
  restart?: Restart,
): Iterable<Solved> {
  const { deck, structure, report, started } = run;
  const { files, messages } = report;
  const path = files.pathOf(EXTENSION);
  if (files.isInput(EXTENSION))
    throw new AnalysisError(
      Code.cannotWrite,
      `the checkpoint would overwrite the input file ${path}; rename that file`,
    );
  const heard = (): number => (report.printMessages(), messages.length);
  const kept: Solved[] = [];
  const warnings = [...(restart?.checkpoint.warnings ?? [])];
  let since = heard();
  for (const solved of solutions) {
    for (const { severity, message } of messages.slice(since, heard()))
      if (severity === 'warning') warnings.push(message);
    kept.push(solved);
    yield solved;
    since = heard();
  }
  structure.diagnostics.stopOnErrors();
  if (report.f06.hasOverflow) return;
  files.flush();
  const checkpoint = {
    program: BANNER,
    ...toSave,
    time: restart?.checkpoint.time ?? started.toISOString(),
    warnings,
    cards: deck.bulk.entries ?? [],
    results: savedResults(kept, structure.numbering),
  };
  writeAtomically(path, (write) => writeCheckpoint(write, checkpoint));
  files.written.add(path);
}

export function solveOrRestore(run: Run, observer: Observer): Iterable<Solved> {
  const { restart, toSave }: CheckpointedDeck = run.deck;
  const solutions = restart ? restore(run, restart, observer) : solveAll(run.structure, observer);
  const isSavedAlready =
    restart && identityOf(restart.path) === identityOf(run.report.files.pathOf(EXTENSION));
  return toSave && !isSavedAlready && !run.report.files.isDry
    ? saving(run, toSave, solutions, restart)
    : solutions;
}
