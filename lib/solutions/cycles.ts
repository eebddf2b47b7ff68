// A root of K φ = λ M φ as a frequency. A negative one is given by its size.
export const radiansOf = (eigenvalue: number): number => Math.sqrt(Math.abs(eigenvalue));
export const cyclesOf = (eigenvalue: number): number => radiansOf(eigenvalue) / (2 * Math.PI);
