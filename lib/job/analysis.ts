import { prepareStructure } from '../assembly/structure.js';
import type { Deck } from '../deck/deck.js';
import { Code, type Diagnostics } from '../diagnostics.js';
import { printParticipation, printRoots } from '../formats/f06/roots.js';
import { buildModel, type Model } from '../model/model.js';
import type { Progress } from '../progress.js';
import { participationOf } from '../recovery/participation.js';
import { solveAll } from '../solutions/sequence.js';
import { MatrixOutput } from './matrix-output.js';
import { printModel } from './model-output.js';
import type { Report } from './report.js';
import { printResults } from './result-output.js';

/** Output that a deck asks for and does not get is never left out in silence. */
function warnOfMissingOutput({ parameters, groups, cases }: Model, diagnostics: Diagnostics): void {
  const asks = (quantity: 'force' | 'strain'): boolean =>
    cases.some(({ requests }) => requests[quantity]);
  if (parameters.POST < 0)
    diagnostics.warn('no NEU or OP2 file is written', parameters.places.get('POST'));
  if (parameters.EIGNORM2)
    diagnostics.warn(
      'no EIN file is read: the largest component of each shape is positive',
      parameters.places.get('EIGNORM2'),
    );
  if (parameters.debug.answerFile) diagnostics.warn('no ANS file is written for DEBUG 200');
  if (asks('strain') && groups.some(({ family }) => family === 'rod' || family === 'bar'))
    diagnostics.warn('as in MYSTRAN, rods and bars have no strain output');
  if (
    asks('force') &&
    groups.some(
      (group) =>
        group.family === 'shell' && group.sections.some(({ laminate }) => 'plies' in laminate.wall),
    )
  )
    diagnostics.warn('as in MYSTRAN, laminated shells have no engineering force output');
}

/** From the cards of a deck to its printed results. */
export function analyse(
  deck: Deck,
  report: Report,
  diagnostics: Diagnostics,
  progress: Progress,
): void {
  const { SUPINFO, SUPWARN } = deck.parameters;
  report.hiddenFromF06 = { information: SUPINFO, warning: SUPWARN };
  progress.stage('Building the model');
  const model = buildModel(deck, diagnostics);
  const structure = prepareStructure(model, diagnostics, progress);
  diagnostics.stopOnErrors();
  if (model.groups.length === 0) diagnostics.error(Code.emptyModel, 'the model has no elements');
  diagnostics.stopOnErrors();
  warnOfMissingOutput(model, diagnostics);
  report.printMessages();
  printModel(report.f06, structure, deck.control.echo);

  for (const solved of solveAll(structure, new MatrixOutput(structure, report))) {
    if ('roots' in solved) printRoots(report.f06, solved.roots, model);
    report.enter(9);
    progress.stage('Writing results');
    printResults(report.f06, structure, 'roots' in solved ? solved.roots.modes : solved.statics);
    if ('statics' in solved || !solved.Mgg) continue;
    const { roots, Mgg } = solved;
    if (Object.values(roots.eigenCase.loadCase.modal).includes(true))
      printParticipation(report.f06, roots, participationOf(structure, Mgg, roots.modes), model);
  }
}
