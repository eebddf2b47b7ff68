import type { Output, Run } from '../output.js';

export function legacyOutputs(_run: Run): Output[] {
  return [];
}
