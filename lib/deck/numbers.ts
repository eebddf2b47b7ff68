const INTEGER = /^[+-]?\d+$/;
const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ED]([+-]?\d+)|([+-]\d+))?$/i;

export function parseInteger(text: string): number | undefined {
  return INTEGER.test(text) ? Number(text) : undefined;
}

/** 7.0, .7E1, 0.7+1, 70.-1, 7D0 and 7 are all seven. */
export function parseReal(text: string): number | undefined {
  const parts = REAL.exec(text);
  if (!parts) return undefined;
  const exponent = (parts[2] ?? parts[3]) as string | undefined;
  const value = Number(exponent === undefined ? text : `${parts[1]}e${exponent}`);
  return Number.isFinite(value) ? value : undefined;
}
