import { solveAll, type Solved } from '../../solutions/sequence.js';
import type { Observer } from '../../solutions/steps.js';
import type { Run } from '../output.js';

export function solveOrRestore({ structure }: Run, observer: Observer): Iterable<Solved> {
  return solveAll(structure, observer);
}
