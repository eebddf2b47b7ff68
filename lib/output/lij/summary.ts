// L1A: the files, sizes and parameters of a run, as text whose lines keep their trailing blanks.
import type { Deck } from '../../deck/deck.js';
import { scientific } from '../text/fortran.js';
import type { Printer } from '../text/printer.js';
import { COUNTERS, FILES } from './labels.js';
import { solutionName } from './subcases.js';

export interface Summary {
  readonly stamp: number;
  /** Those that are left out are zero. */
  readonly counters: ReadonlyMap<string, number>;
  readonly links: readonly number[];
  readonly kept: ReadonlySet<string>;
  pathOf(extension: string): string;
}

const ALWAYS_KEPT = ['EIN', 'ENF', 'ERR', 'F06', 'IN0', 'OP2'];
const [LAST_LINK, SCREEN_UNIT] = [9, 6];

export function printSummary(out: Printer, deck: Deck, summary: Summary): void {
  const line = (value: string | number, ...words: string[]): void =>
    void out.text(`${[String(value).padStart(15), ...words].join(' ')}\n`);
  line(summary.stamp);
  line(LAST_LINK);
  out.text(` ${solutionName(deck).padEnd(16)}\n`);
  line(SCREEN_UNIT);
  for (const { extension, unit, description } of FILES) {
    const status =
      summary.kept.has(extension) || ALWAYS_KEPT.includes(extension) ? 'KEEP' : 'DELETE';
    const described = description === '' ? [] : [description.padEnd(64)];
    line(unit, status.padEnd(8), ...described, summary.pathOf(extension).padEnd(256));
  }
  COUNTERS.forEach((name, i) =>
    line(summary.counters.get(name) ?? 0, `${name.padEnd(22)}(${String(i + 1).padStart(3)})`),
  );

  const p = deck.parameters;
  const { ELFORCEN, HEXAXIS, MIN4TRED, QUAD4TYP, QUADAXIS, SPARSTOR } = p;
  const words = { ELFORCEN, HEXAXIS, MATSPARS: 'Y', MIN4TRED, QUAD4TYP, QUADAXIS, SPARSTOR };
  const parameter = (name: string, value: string | number): void =>
    line(value, `PARAM ${name.padEnd(8)} (needed for restart)`);
  for (const [name, word] of Object.entries(words))
    parameter(name, /MATSPARS|MIN4TRED/.test(name) ? word : word.padEnd(6));
  for (const name of ['IORQ1M', 'IORQ1S', 'IORQ1B', 'IORQ2B', 'IORQ2T'] as const)
    parameter(name, p[name]);
  for (const name of ['CBMIN3', 'CBMIN4'] as const) parameter(name, scientific(p[name], 6));
  out.at(
    1,
    Array.from({ length: 50 }, (_, link) => (summary.links.includes(link) ? 'C' : '0')).join(''),
  );
}
