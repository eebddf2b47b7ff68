// What a result can be coloured by, and the legend that says how.
import { shortNumber } from '../output/html/numbers.js';
import type { Fields } from '../output/html/scene.js';
import { BANDS } from './colours.js';
import { make } from './page.js';

/** NaN stands where it has no value. Lines take a cell's value if there is one, and faces a point's. */
export interface Values {
  readonly atPoints?: Float32Array;
  readonly atCells?: Float32Array;
}

export interface Contour {
  readonly name: string;
  readonly needs: keyof Fields;
  values(field: Float32Array, fields: Fields): Values;
}

export const lengthsOf = (vectors: Float32Array): Float32Array =>
  new Float32Array(vectors.length / 3).map((_, i) =>
    Math.hypot(vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]),
  );

export const largestOf = (values: Float32Array): number =>
  values.reduce((most, value) => (value > most ? value : most), 0);

const byLength = (field: Float32Array): Values => ({ atPoints: lengthsOf(field) });
const byCell = (atCells: Float32Array): Values => ({ atCells });

export const CONTOURS: readonly Contour[] = [
  { name: 'Displacement', needs: 'translation', values: byLength },
  ...['X', 'Y', 'Z'].map((axis, k): Contour => ({
    name: `Displacement ${axis}`,
    needs: 'translation',
    values: (field) => ({ atPoints: field.filter((_, p) => p % 3 === k) }),
  })),
  { name: 'Rotation', needs: 'rotation', values: byLength },
  { name: 'Von Mises stress', needs: 'vonMises', values: byCell },
  {
    name: 'Von Mises, averaged',
    needs: 'averaged',
    values: (atPoints, { vonMises }) => ({ atPoints, atCells: vonMises }),
  },
  { name: 'Major principal stress', needs: 'majorPrincipal', values: byCell },
  { name: 'Minor principal stress', needs: 'minorPrincipal', values: byCell },
  { name: 'Ply failure index', needs: 'failureIndex', values: byCell },
];

function swatch(colour: string): HTMLElement {
  const element = make('i', '');
  element.style.background = colour;
  return element;
}

export function bandLegend(name: string, least: number, most: number): HTMLElement[] {
  const ticks = Array.from({ length: BANDS.length / 2 + 1 }, (_, i) => {
    const value = most + ((least - most) * 2 * i) / BANDS.length;
    return make('span', '', shortNumber(Math.abs(value) < 1e-7 * (most - least) ? 0 : value));
  });
  const bands = make('div', 'bands', ...BANDS.map(swatch).reverse());
  return [make('b', '', name), make('div', 'scale', bands, make('div', 'ticks', ...ticks))];
}

export const keyLegend = (keys: Iterable<readonly [name: string, colour: string]>): HTMLElement[] =>
  [...keys].map(([name, colour]) => make('div', 'key', swatch(colour), name));
