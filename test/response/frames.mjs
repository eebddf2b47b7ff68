// Random small models, and a way to compare their responses.
import { seededValues } from '../../dist/linalg/random.js';
import { largest, range } from '../support/algebra.mjs';
import { allValues } from './respond.mjs';

const real = (x) => x.toExponential(15);
const line = (name, ...fields) => [name, ...fields].join(',');

/** Numbers between two bounds, the same for the same seed. */
function chance(seed) {
  const values = [...seededValues(600, seed)].slice(8);
  return (low, high) => low + ((high - low) * (values.pop() + 1)) / 2;
}

/**
 * A crooked frame of bars with masses, a rod, a bushing, a spring and a rigid arm, under a load and
 * a motion of its two ends.
 * - `units` are the numbers for one of length, mass and time.
 * - `heavy` multiplies one mass, `stiff` the spring to the ground, and `joint` one between two grids.
 * - `shaker` frees the frame on a mass so large, which a force drives.
 * - `damping` is 'any', 'proportional' or 'none'. Without `inertias`, rotations may have no mass.
 */
export function frame(seed, options) {
  const { units: [L, M, T] = [1, 1, 1], heavy = 1, stiff = 1, joint = 1, shaker = 0 } = options;
  const {
    isTransient,
    steps = 1,
    damping = 'any',
    inertias = true,
    modes = 30,
    top = 20,
  } = options;
  const any = chance(seed);
  const maybe = (cards, isAllowed = true) => (any(0, 1) < 0.6 && isAllowed ? cards : []);
  const local = (cards) => maybe(cards, damping === 'any');
  const spread = (cards) => maybe(cards, damping !== 'none');
  const [E, k] = [M / L / T ** 2, M / T ** 2];
  const order = seed % 3;
  const [f, w] = [real(0.4 / T), real(5 / T)];
  const load = (id, set, type) =>
    isTransient
      ? line(
          'TLOAD2',
          id,
          set,
          real(0.1 * T * (id - 2)),
          type,
          '0.',
          real(9 * T),
          f,
          '-90.\n+',
          '0.',
          '3.',
        )
      : line('RLOAD1', id, set, real(any(0, 0.1) * T), real(any(0, 90)), '1.', '', type);
  const swell = isTransient ? T ** -3 : 1;
  const mass = (id, grid, m, inertia) => [
    line('CONM2', id, grid, '', real(m * M)),
    line('+', ...[1, 0, 1, 0, 0, 1].map((on) => real(on * inertia * M * L ** 2))),
  ];
  const held = [
    'SPC1,1,123456,1,6',
    line(
      'SPCD',
      8,
      1,
      2,
      real((0.1 * L * swell) / T ** order),
      6,
      4,
      real((0.05 * swell) / T ** order),
    ),
    load(3, 8, ['DISP', 'VELO', 'ACCE'][order]),
    line('CELAS2', 7, real(50 * k * stiff), 2, 2, '', '', local('.05')),
  ];
  const shaken = [
    'RBE2,30,1,123456,6',
    mass(31, 1, shaker, shaker),
    line('DAREA', 8, 1, 2, real(shaker * k * L * swell)),
    load(3, 8, 'LOAD'),
  ];
  return [
    range(5, 1).map((i) =>
      line('GRID', i, '', ...[i, 0, 0].map((x) => real((x + any(-0.4, 0.4)) * L))),
    ),
    line('GRID', 6, '', real(5 * L), real(L), '0.'),
    range(3, 1).map((i) => line('CBAR', i, 1, i, i + 1, '0.', '1.', '0.')),
    line('PBAR', 1, 1, real(0.2 * L ** 2), ...range(3).map(() => real(any(0.05, 0.2) * L ** 4))),
    line('+', real(0.1 * L), real(0.2 * L), real(-0.1 * L)),
    line('MAT1', 1, real(1e3 * E), '', '.3', real((5 * M) / L ** 3), '', '', local('.04')),
    'CROD,4,4,2,4',
    line('PROD', 4, 1, real(0.05 * L ** 2)),
    'RBE2,5,4,123456,5',
    range(4, 2).map((i) =>
      mass(10 + i, i, any(0.5, 2) * (i === 3 ? heavy : 1), inertias ? 0.1 : 0),
    ),
    'CBUSH,6,6,5,6,,,,0',
    line('PBUSH', 6, 'K', ...range(6).map((i) => real(any(20, 90) * k * (i < 3 ? 1 : L ** 2)))),
    local(line('+', '', 'B', real((2 * M) / T), real(M / T))),
    local('+,,GE,.1'),
    shaker ? [] : line('CELAS2', 20, real(50 * k * joint), 2, 1, 3, 1),
    shaker ? line('CELAS2', 7, real(50 * k * stiff), 2, 2, 1, 2) : [],
    local(line('CDAMP2', 8, real((3 * M) / T), 2, 3, 4, 2)),
    local([line('CVISC', 9, 9, 1, 4), line('PVISC', 9, real((2 * M) / T))]),
    spread('PARAM,G,.03'),
    spread(line('PARAM,ALPHA1', real(0.2 / T))),
    spread(line('PARAM,ALPHA2', real(0.002 * T))),
    maybe('PARAM,COUPMASS,1'),
    `PARAM,W3,${w}\nPARAM,W4,${w}\nEIGRL,1,,,${modes}\nDLOAD,1,1.,1.,2,1.,3`,
    line('DAREA', 7, 2, 2, real(9 * k * L * swell), 5, 3, real(-4 * k * L * swell)),
    line('DAREA', 7, 3, 5, real(2 * k * L ** 2 * swell)),
    load(2, 7, 'LOAD'),
    shaker ? shaken : held,
    isTransient
      ? line('TSTEP', 1, 100 * steps, real((0.01 * T) / steps), 20 * steps)
      : line('FREQ2', 1, real((0.005 * top) / T), real(top / T), 6),
  ];
}

export const FORCES = 'spcForce mpcForce barForce barStress rodStress bushForce springForce'.split(
  ' ',
);
export const MOTIONS = ['displacement', 'velocity', 'acceleration'];

/** The largest difference in any kind of table, over the largest value of that kind. */
export function difference(found, wanted, names = [...MOTIONS, ...FORCES]) {
  const each = names.map((name) => {
    const [a, b] = [found, wanted].map((result) => allValues(result, name));
    if (a.length !== b.length) return Infinity;
    return largest(a.map((value, i) => value - b[i])) / (largest(b) || 1);
  });
  const error = Math.max(...each);
  return { error, name: names[each.indexOf(error)] };
}
