/** The numbers and names of each solution. Those below 16 are also NASTRAN's rigid formats. */
export const SOLUTIONS = {
  statics: ['1', '101', 'STATICS', 'STATIC', 'SESTATIC', 'SESTATICS'],
  modes: ['3', '103', 'MODES', 'MODAL', 'NORMAL MODES', 'SEMODES'],
  'differential stiffness': ['4', '104', 'DIFFEREN', 'DIFFERENTIAL'],
  buckling: ['5', '105', 'BUCKLING', 'SEBUCKL'],
  'Craig-Bampton': ['31', 'GEN CB MODEL', 'GEN_CB_MODEL'],
  'inertia relief': ['2'],
  'preloaded modes': ['13'],
  'direct complex modes': ['107', '7', 'SEDCEIG'],
  'direct frequency response': ['108', '8', 'SEDFREQ'],
  'direct transient response': ['109', '9', 'SEDTRAN'],
  'modal complex modes': ['110', '10', 'SEMCEIG'],
  'modal frequency response': ['111', '11', 'SEMFREQ'],
  'modal transient response': ['112', '12', 'SEMTRAN'],
} satisfies Record<string, string[]>;
export type Solution = keyof typeof SOLUTIONS;

/** The solutions that have damping, and loads or roots that go with it. */
export const DYNAMIC = /^(direct|modal) /;
export const isDynamic = (solution: Solution | undefined): boolean => DYNAMIC.test(solution ?? '');
