import type { Place } from '../diagnostics.js';

/** Σ coefficient · u = 0, over G-set freedoms. The dependent freedom is among them. */
export interface ConstraintRow {
  readonly dependent: number;
  readonly dofs: readonly number[];
  readonly coefficients: readonly number[];
  readonly place: Place;
}
