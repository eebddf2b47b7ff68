// A root of K φ = λ M φ as a frequency. A negative one is given by its size.
export const radiansOf = (eigenvalue: number): number => Math.sqrt(Math.abs(eigenvalue));
export const cyclesOf = (eigenvalue: number): number => radiansOf(eigenvalue) / (2 * Math.PI);
/** Where no eigenvalue stands beside it, the sign shows that a mode is unstable. */
export const signedCyclesOf = (eigenvalue: number): number =>
  Math.sign(eigenvalue) * cyclesOf(eigenvalue);
