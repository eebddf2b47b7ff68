import { basename } from 'node:path';
import { BANNER } from '../../version.js';
import type { Exporter } from '../exporter.js';
import type { OutputFiles } from '../files/output-files.js';
import { MOST_ROWS, tableOutput } from '../named-output.js';
import { JsonResults } from './results.js';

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
