// The one public shape of results. It imports nothing, so that the library's types can ship it.

export const TABLE_NAMES = [
  ...(['displacement', 'velocity', 'acceleration'] as const),
  ...(['appliedLoad', 'spcForce', 'mpcForce', 'forceBalance', 'nodalForce'] as const),
  ...(['springForce', 'springStress', 'bushForce', 'bushStress', 'bushStrain'] as const),
  ...(['rodForce', 'rodStress', 'rodStrain', 'beamForce', 'beamStress', 'beamStrain'] as const),
  ...(['barForce', 'barStationForce', 'barStress', 'barStrain'] as const),
  ...(['panelForce', 'panelStress', 'panelStrain', 'plyStress', 'plyStrain'] as const),
  ...(['shellForce', 'shellStress', 'shellStrain', 'solidStress', 'solidStrain'] as const),
  ...(['strainEnergy', 'modes', 'buckling', 'participation', 'effectiveMass'] as const),
  ...(['solutionDisplacement', 'solutionVelocity', 'solutionAcceleration'] as const),
  ...(['nonlinearLoad', 'complexModes'] as const),
] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** What the tables of a dynamic solution can hold. */
export const RESPONSES = [
  'transient',
  'frequency',
  'complexMode',
  'psd',
  'rms',
  'crossings',
] as const;

/** IDs, values or words. NaN stands for a value that does not apply. */
export type Column = Int32Array | Float64Array | readonly string[];

export interface TableContent {
  /** Tables of one name and one `response` have the same columns. */
  readonly name: TableName;
  /** Such as QUAD4. Each type of element has a table of its own. */
  readonly elementType?: string;
  readonly rows: number;
  readonly columns: Readonly<Record<string, Column>>;
}

/** One quantity of one subcase or mode. */
export interface ResultTable extends TableContent {
  readonly subcase: number;
  /** The subcase's LABEL. */
  readonly label: string;
  /** From 1, in the results of a mode shape. */
  readonly mode?: number;
  /**
   * In a dynamic solution. The rows then come step after step, with a column `time`, `frequency` or
   * `mode`. Complex values have a second column, as `t1Imaginary` beside `t1`.
   */
  readonly response?: (typeof RESPONSES)[number];
}
