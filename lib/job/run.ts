import { readDeck, type Deck } from '../deck/deck.js';
import { InputFiles } from '../deck/files.js';
import type { Defaults } from '../deck/parameters.js';
import {
  AnalysisError,
  Code,
  Diagnostics,
  RejectedInput,
  type Diagnostic,
} from '../diagnostics.js';
import { GeometryError } from '../elements/formulation.js';
import { printClosing, printOpening } from '../formats/f06/frame.js';
import { Printer } from '../formats/printer.js';
import { SILENT, type Progress } from '../progress.js';
import { BANNER } from '../version.js';
import { analyse } from './analysis.js';
import { withCheckpoints } from './checkpoint/statements.js';
import { StoppedAfterAutospc } from './matrix-output.js';
import { StageLog } from './legacy/log.js';
import {
  MATRIX_EXTENSIONS,
  OutputFiles,
  RESULT_EXTENSIONS,
  type FileOptions,
} from './output-files.js';
import { Report } from './report.js';

export interface RunOptions extends FileOptions {
  readonly defaults?: Defaults;
}

export interface Outcome {
  readonly messages: readonly Diagnostic[];
  readonly count: Diagnostics['count'];
  readonly files: readonly string[];
}

function record(error: unknown, diagnostics: Diagnostics): void {
  const { code, message } = error as { code?: unknown; message: string };
  if (error instanceof RejectedInput) return;
  if (error instanceof StoppedAfterAutospc)
    diagnostics.warn('PARAM PCHSPC1 ends the run after AUTOSPC, with no results');
  else if (error instanceof AnalysisError)
    diagnostics.error(error.code, message, error.place, error.culprits);
  else if (error instanceof GeometryError) diagnostics.error(Code.badGeometry, message);
  else if (
    code === 'OUT_OF_MEMORY' ||
    /allocation failed|Invalid (typed )?array length/.test(message)
  )
    diagnostics.error(Code.outOfMemory, `there is not enough memory for this model: ${message}`);
  else if (code === 'SOLVER_FAILED' || code === 'ADDON_NOT_LOADED')
    diagnostics.error(Code.solverFailed, message);
  else
    diagnostics.error(
      Code.internal,
      `a fault in mystran-native, not in the deck; please report it: ${message}`,
    );
}

/** Solves a deck and writes its files beside it. A failure is an error in the outcome. */
export function runDeck(
  path: string,
  progress: Progress = SILENT,
  options: RunOptions = {},
): Outcome {
  const [started, cpuBefore] = [new Date(), process.cpuUsage()];
  const diagnostics = new Diagnostics();
  const attempt = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      record(error, diagnostics);
      return undefined;
    }
  };

  // Nothing is written until the whole deck has been read, and with it the names of its files.
  progress.stage('Reading the deck');
  const inputs = new InputFiles(path, diagnostics);
  const deck: Deck | undefined = attempt(() =>
    withCheckpoints(readDeck(inputs, diagnostics, options.defaults), inputs, diagnostics),
  );
  const files = new OutputFiles(path, inputs.paths, options);
  if (options.out !== undefined) attempt(() => files.makeFolder());
  // An SPC file may be the user's own, unless this deck asks for one.
  const stale = [
    ...RESULT_EXTENSIONS,
    ...files.exports,
    ...(deck?.parameters.PCHSPC1.on ? ['SPC'] : []),
  ];
  // A deck that could not be read has not said which matrix files are its inputs.
  for (const extension of deck ? [...stale, ...MATRIX_EXTENSIONS] : stale)
    attempt(() => files.removeStale(extension));
  // Whichever of the two can be written says why the other could not.
  const [f06, err] = ['F06', 'ERR'].map(
    (extension) => attempt(() => files.create(extension)) ?? new Printer(() => undefined),
  );
  const f04 = files.kept.has('F04') ? attempt(() => files.create('F04')) : undefined;
  const log = f04 && new StageLog(f04, progress, cpuBefore);
  const report = new Report(files, f06, err, diagnostics, f04);

  attempt(() => {
    for (const out of [f06, f04]) if (out) printOpening(out, BANNER, path, started);
    report.open(deck?.echo ?? []);
    if (deck) analyse(deck, report, diagnostics, log ?? progress, started);
    if (f06.hasOverflow)
      diagnostics.error(
        Code.badValue,
        'a result overflows: a load, a stiffness or an allowable is out of all proportion',
      );
    diagnostics.stopOnErrors();
    log?.endStage();
    report.enter(undefined);
    // The closing lines vouch for every file of the run.
    files.flush();
    const { user, system } = process.cpuUsage(cpuBefore);
    for (const out of [f04, f06]) {
      if (out) printClosing(out, (user + system) / 1e6);
      out?.flush();
    }
  });
  attempt(() => {
    report.printMessages();
    report.printOverflow();
  });
  attempt(() => files.close());
  return {
    messages: [...report.messages, ...diagnostics.take()],
    count: diagnostics.count,
    files: [...files.written],
  };
}
