import { RESPONSES, TABLE_NAMES, type ResultTable } from '../../recovery/result-table.js';
import type { Exporter } from '../exporter.js';
import type { OutputFiles } from '../files/output-files.js';
import { MOST_ROWS, tableOutput } from '../named-output.js';
import type { Printer } from '../text/printer.js';
import { printCsvHeading, printCsvRows } from './tables.js';

const extensionOf = (name: string, response: string | undefined): string =>
  `${response ? `${response}.` : ''}${name}.csv`;

export const csvExtensions = (): string[] =>
  TABLE_NAMES.flatMap((name) =>
    [undefined, ...RESPONSES].map((response) => extensionOf(name, response)),
  );

/** One file for each kind of table, as deck.displacement.csv or deck.transient.velocity.csv. */
export function csvExporter(files: OutputFiles): Exporter {
  for (const extension of csvExtensions()) files.removeStale(extension);
  const open = new Map<string, Printer>();
  const write = (table: ResultTable): void => {
    const extension = extensionOf(table.name, table.response);
    let out = open.get(extension);
    if (!out) {
      open.set(extension, (out = files.create(extension)));
      printCsvHeading(out, table);
    }
    printCsvRows(out, table);
  };
  return { output: (run) => tableOutput(run, write, MOST_ROWS) };
}
