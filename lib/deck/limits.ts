import { constants } from 'node:buffer';

/** Far above real use. They turn a runaway input into a quick error. */
export const LIMITS = {
  includeDepth: 64,
  includedFiles: 100_000,
  lineLength: 1_000_000,
  fileBytes: constants.MAX_STRING_LENGTH,
  /** Only SPOINT creates what it lists. Other THRU ranges select what exists, and have no limit. */
  scalarPoints: 5_000_000,
  /** Cards made by replication, in a whole deck. */
  replicas: 5_000_000,
  id: 2 ** 31 - 1,
} as const;
