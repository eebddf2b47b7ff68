/** Hears how far a run has come. */
export interface Progress {
  stage(name: string): void;
  /** How much of the current stage is done, from 0 to 1. */
  advance(fraction: number): void;
}

export const SILENT: Progress = { stage: () => undefined, advance: () => undefined };
