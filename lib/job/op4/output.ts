import type { Output, Run } from '../output.js';

export function matrixFileOutputs(_run: Run): Output[] {
  return [];
}
