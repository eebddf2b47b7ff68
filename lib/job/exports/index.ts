import type { Export, OutputFiles } from '../output-files.js';
import type { Exporter } from './exporter.js';
import { csvExporter, jsonExporter } from './tables.js';

const MAKERS: Readonly<Partial<Record<Export, (files: OutputFiles) => Exporter>>> = {
  csv: csvExporter,
  json: jsonExporter,
};

export const exporterOf = (format: Export, files: OutputFiles): Exporter | undefined =>
  MAKERS[format]?.(files);
