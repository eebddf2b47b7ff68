import type { Observer } from './steps.js';

const ignore = (): void => undefined;

/** For a solution that is only a step towards the one that is printed. */
export const UNOBSERVED: Observer = {
  wantsOmittedSet: false,
  ignoresSets: true,
  stage: ignore,
  dependents: ignore,
  autospc: ignore,
  system: ignore,
  reduced: ignore,
  omittedMotion: ignore,
  solved: ignore,
  displacements: ignore,
};
