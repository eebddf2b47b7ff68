import { basename } from 'node:path';
import { printCsvHeading, printCsvRows } from '../../formats/csv/tables.js';
import { JsonResults } from '../../formats/json/results.js';
import type { Printer } from '../../formats/printer.js';
import { RESPONSES, TABLE_NAMES, type ResultTable } from '../../recovery/result-table.js';
import { BANNER } from '../../version.js';
import type { OutputFiles } from '../output-files.js';
import { tableOutput } from '../tables.js';
import type { Exporter } from './exporter.js';

/** A longer history is written in parts, so that memory does not grow with its steps. */
const MOST_ROWS = 250000;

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

export function jsonExporter(files: OutputFiles): Exporter {
  const file = new JsonResults(files.create('json'), {
    solver: BANNER,
    deck: basename(files.deck),
  });
  return {
    output: (run) => tableOutput(run, (table) => file.table(table), MOST_ROWS),
    end: ({ ok, messages }) => file.close(ok, messages),
  };
}
