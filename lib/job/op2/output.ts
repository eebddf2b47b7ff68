import type { Output, Run } from '../output.js';

export function op2Outputs(_run: Run): Output[] {
  return [];
}
