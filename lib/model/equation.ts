import type { Origin } from '../deck/card.js';
import type { Freedom } from './grids.js';

/** Σ coefficient · u = 0. The first term is the dependent one. */
export interface Equation {
  readonly card: Origin;
  readonly terms: readonly (Freedom & { readonly coefficient: number })[];
}
