// What case control asks for.
import type { Place } from '../diagnostics.js';
import type { DirectInput } from './direct-input.js';
import type { IdSet } from './id-set.js';

export type GridQuantity =
  'displacement' | 'acceleration' | 'appliedLoad' | 'spcForce' | 'mpcForce' | 'forceBalance';
export type ElementQuantity = 'nodalForce' | 'force' | 'stress' | 'strain';
export type Quantity = GridQuantity | ElementQuantity | 'strainEnergy';

export interface Request {
  readonly members: IdSet;
  /** As typed in brackets, such as PRINT, PLOT and PUNCH. */
  readonly describers: readonly string[];
  readonly place: Place;
  readonly corners: boolean;
  /** The maximum or octahedral shear instead of von Mises. */
  readonly maxShear: boolean;
}

/** A command that selects bulk data by its set ID. */
export interface Selection {
  readonly id: number;
  readonly place: Place;
}
export type SelectionName =
  | 'load'
  | 'deformation'
  | 'temperature'
  | 'initialTemperature'
  | 'spc'
  | 'mpc'
  | 'method'
  | 'statsub'
  | 'preload';
export type ModalQuantity = 'effectiveMass' | 'participation';

export interface Subcase {
  readonly id: number;
  readonly title: string;
  readonly subtitle: string;
  readonly label: string;
  readonly selects: Readonly<Partial<Record<SelectionName, Selection>>>;
  readonly requests: Readonly<Partial<Record<Quantity, Request>>>;
  /** A SUBCOM's multiple of each subcase that it combines, by ID. */
  readonly combines?: { readonly factors: ReadonlyMap<number, number>; readonly place: Place };
  readonly modal: Readonly<Partial<Record<ModalQuantity, boolean>>>;
}

export interface CaseControl {
  readonly subcases: readonly Subcase[];
  readonly echo: boolean;
  readonly directInput: readonly DirectInput[];
  /** Every ELDATA command. They apply to the whole run. */
  readonly elementData: readonly Request[];
  readonly enforced?: { readonly name: string; readonly place: Place };
}
