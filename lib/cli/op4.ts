export function runOp4(_args: string[]): number {
  return 2;
}
