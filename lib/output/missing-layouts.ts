import type { Diagnostics } from '../diagnostics.js';
import type { ElementTable } from '../recovery/tables.js';

/** Warns, once for each kind, of the tables that a file has no layout for. */
export class Omissions {
  private readonly said = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly diagnostics: Diagnostics,
  ) {}

  note({ type, quantity, layout, request }: ElementTable): void {
    const what = `${layout === 'plyStress' ? 'ply ' : ''}${quantity} of ${type} elements`;
    if (this.said.has(what)) return;
    this.said.add(what);
    this.diagnostics.warn(
      `the ${this.file} file has no layout for the ${what}; PRINT gives it in the F06`,
      request.place,
    );
  }
}
