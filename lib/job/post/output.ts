import type { Output, Run } from '../output.js';

export function postOutputs(_run: Run): Output[] {
  return [];
}
