import { AnalysisError, Code, quote, type Diagnostics } from '../diagnostics.js';
import { withoutComment, type Lines } from './lines.js';
import type { ParameterReader } from './parameters.js';

export type Solution = 'statics' | 'modes' | 'differential stiffness' | 'buckling';

const SOLUTIONS: Readonly<Record<Solution, readonly string[]>> = {
  statics: ['1', '101', 'STATICS', 'STATIC', 'SESTATIC', 'SESTATICS'],
  modes: ['3', '103', 'MODES', 'MODAL', 'NORMAL MODES', 'SEMODES'],
  'differential stiffness': ['4', '104', 'DIFFEREN', 'DIFFERENTIAL'],
  buckling: ['5', '105', 'BUCKLING', 'SEBUCKL'],
};

const WITHOUT_EFFECT = new Set(['ID', 'APP', 'TIME', 'DIAG']);
/** Passing over one of these could change the answer, or lose a file that a script waits for. */
const REFUSED = new Set([
  'ALTER',
  'MALTER',
  'RFALTER',
  'COMPILE',
  'SUBDMAP',
  'RESTART',
  'IN4',
  'OUTPUT4',
  'PARTN',
]);

/** Reads up to CEND. Gives undefined after an error in the SOL statement. */
export function readExecutive(
  lines: Lines,
  parameters: ParameterReader,
  diagnostics: Diagnostics,
): Solution | undefined {
  let solution: Solution | undefined;
  let hasSol = false;
  for (let next = lines.next(); next; next = lines.next()) {
    const text = withoutComment(next.text).trim().toUpperCase();
    if (text === '') continue;
    const name = /^[A-Z][A-Z0-9]*/.exec(text)?.[0] ?? '';
    const place = { file: next.file, line: next.line, card: name.slice(0, 16) || undefined };
    if (name === 'CEND') {
      if (!hasSol)
        diagnostics.error(Code.badSolution, 'the executive control has no SOL statement', place);
      return solution;
    } else if (name === 'BEGIN') {
      break;
    } else if (/^SOL\d*$/.test(name)) {
      const wanted = text
        .slice(3)
        .replace(/^[\s=]+/, '')
        .replace(/\s+/g, ' ')
        .replace(/ ?, ?0$/, '');
      hasSol = true;
      solution = (Object.keys(SOLUTIONS) as Solution[]).find((each) =>
        SOLUTIONS[each].includes(wanted),
      );
      const known = Object.entries(SOLUTIONS).map(([each, [number]]) => `${number} (${each})`);
      if (!solution)
        diagnostics.error(
          Code.badSolution,
          `expected SOL ${known.join(', ')}, found ${quote(wanted)}`,
          place,
        );
    } else if (name === 'DEBUG') {
      parameters.readInline(text, next);
    } else if (REFUSED.has(name)) {
      diagnostics.error(Code.unsupported, 'the statement is not supported', place);
    } else if (!WITHOUT_EFFECT.has(name)) {
      diagnostics.warn(`the statement ${quote(text)} is ignored`, place);
    }
  }
  const { file, line } = lines.place;
  throw new AnalysisError(
    Code.missingEnd,
    'no CEND ends the executive control; a deck has SOL, CEND, case control, BEGIN BULK and ENDDATA',
    { file, line },
  );
}
