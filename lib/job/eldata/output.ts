import type { Output, Run } from '../output.js';

export function elementDataOutputs(_run: Run): Output[] {
  return [];
}
