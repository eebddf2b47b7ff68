import type { Place } from '../../diagnostics.js';
import type { Checkpoint } from '../../output/checkpoint/file.js';

export interface Restart {
  readonly checkpoint: Checkpoint;
  readonly path: string;
  readonly place: Place;
  /** The settings to which the same deck gives other values than the checkpoint has. */
  readonly rescoped?: readonly string[];
}
