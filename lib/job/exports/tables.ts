import { basename } from 'node:path';
import { printCsvHeading, printCsvRows } from '../../formats/csv/tables.js';
import { JsonResults } from '../../formats/json/results.js';
import type { Printer } from '../../formats/printer.js';
import { TABLE_NAMES, type ResultTable } from '../../recovery/result-table.js';
import { BANNER } from '../../version.js';
import type { OutputFiles } from '../output-files.js';
import { tableOutput } from '../tables.js';
import type { Exporter } from './exporter.js';

/** One file for each name of table, as deck.displacement.csv. */
export function csvExporter(files: OutputFiles): Exporter {
  for (const name of TABLE_NAMES) files.removeStale(`${name}.csv`);
  const open = new Map<string, Printer>();
  const write = (table: ResultTable): void => {
    let out = open.get(table.name);
    if (!out) {
      open.set(table.name, (out = files.create(`${table.name}.csv`)));
      printCsvHeading(out, table);
    }
    printCsvRows(out, table);
  };
  return { output: (run) => tableOutput(run, write) };
}

export function jsonExporter(files: OutputFiles): Exporter {
  const file = new JsonResults(files.create('json'), {
    solver: BANNER,
    deck: basename(files.deck),
  });
  return {
    output: (run) => tableOutput(run, (table) => file.table(table)),
    end: ({ ok, messages }) => file.close(ok, messages),
  };
}
