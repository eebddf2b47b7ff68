import { Code } from '../../diagnostics.js';
import { LIJ_EXTENSIONS } from '../../formats/lij/labels.js';
import type { Run } from '../output.js';

/** What a deck asks for that the dynamic solutions do not give is never left out in silence. */
export function warnOfResponseOmissions({ deck, structure, report }: Run): void {
  const { model, diagnostics } = structure;
  const { parameters, dynamics, plan } = model;
  const cases =
    dynamics?.groups.flatMap((group) => group.cases.map(({ loadCase }) => loadCase)) ?? [];
  for (const name of ['forceBalance', 'strainEnergy', 'modeShape'] as const) {
    const request = cases.find(({ requests }) => requests[name])?.requests[name];
    if (request && !(name === 'modeShape' && plan.eigen.length > 0))
      diagnostics.warn('the request is ignored: this solution does not give it', request.place);
  }
  if (LIJ_EXTENSIONS.some((extension) => report.files.kept.has(extension)))
    diagnostics.warn('the dynamic solutions write no Lij files');
  const { PRTALL, PRTANS, PRTNEU, debug } = parameters;
  if (PRTALL || PRTANS || PRTNEU || debug.answerFile)
    diagnostics.warn(
      'the ANS and NEU files have no dynamic results; the F06, OP2 and PCH files do',
    );
  const hasMatrixLoads =
    deck.control.directInput.some(({ command }) => command === 'P2G') ||
    model.matrixElements.some(({ loads }) => loads);
  if (!hasMatrixLoads) return;
  const message = 'the loads of P2G and PUSERIN are static, and act only in a preload';
  if (plan.linear.length > 0) diagnostics.warn(message);
  else diagnostics.error(Code.unsupported, message);
}
