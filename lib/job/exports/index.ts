import type { Model } from '../../model/model.js';
import type { Export, OutputFiles } from '../output-files.js';
import type { Output, Run } from '../output.js';
import type { Ending, Exporter } from './exporter.js';
import { htmlExporter } from './html.js';
import { csvExporter, jsonExporter } from './tables.js';
import { vtuExporter } from './vtu.js';

const MAKERS: Readonly<Record<Export, (files: OutputFiles) => Exporter>> = {
  html: htmlExporter,
  vtu: vtuExporter,
  csv: csvExporter,
  json: jsonExporter,
};

/** The files that --html, --vtu, --csv and --json ask for. It clears away those of an earlier run. */
export class Exports {
  /** Set as soon as it is built, errors or not, for the report of a run that fails. */
  model: Model | undefined;
  private readonly open: Exporter[];

  constructor(files: OutputFiles) {
    this.open = [...files.exports].map((format) => MAKERS[format](files));
  }

  outputs(run: Run): Output[] {
    return this.open.map((exporter) => exporter.output(run));
  }

  /** Each file is ended once. If one of them throws, a second call ends the others. */
  end(ending: Omit<Ending, 'model' | 'ok'>): void {
    for (let next; (next = this.open.shift());)
      next.end?.({ ...ending, ok: ending.count.error === 0, model: this.model });
  }
}
