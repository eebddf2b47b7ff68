import { answerOutput } from './ans/answer-output.js';
import type { Output, Run } from './events.js';
import { NeutralOutput } from './neu/neutral-output.js';
import { punchOutputs } from './pch/punch-output.js';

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
