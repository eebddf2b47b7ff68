// Cones for constraints, arrows for loads, and outlines of what is marked.
import { Vector3 } from 'three';
import type { Fields, Supports } from '../output/html/scene.js';
import { COLOURS } from './colours.js';
import { largestOf, lengthsOf } from './contours.js';
import { Layer, type Form, type Look, type Uniforms } from './layers.js';
import type { Shape } from './shape.js';

/** More would hide the model. */
const MOST_ARROWS = 200;
const MOST_SUPPORTS = 400;
const MOST_RINGS = 200;
const FACETS = 6;

/** An even share of the items, at no fixed step, which would fall in with the rows of a mesh. */
function sample<Item>(items: Item[], most: number): Item[] {
  return items.filter((_, i) => ((i * 0.6180339887) % 1) * items.length < most);
}

/** Triangles that hang on points, with their sizes in pixels. */
class Glyphs {
  private readonly points: number[] = [];
  private readonly offsets: number[] = [];

  /** A cone or a rod along `axis`, from one distance and radius to another. */
  add(point: number, axis: Vector3, ...ends: [number, number][]): void {
    const across = new Vector3(axis.y - axis.z, axis.z - axis.x, axis.x - axis.y);
    if (across.lengthSq() < 1e-6) across.set(1, -1, 0);
    const corner = (end: number, facet: number): number[] =>
      across
        .clone()
        .setLength(ends[end][1])
        .applyAxisAngle(axis, (2 * Math.PI * facet) / FACETS)
        .addScaledVector(axis, ends[end][0])
        .toArray();
    for (let facet = 0; facet < FACETS; facet++) {
      for (const [end, next] of ['00', '01', '11', '00', '11', '10']) {
        this.points.push(point);
        this.offsets.push(...corner(Number(end), facet + Number(next)));
      }
    }
  }

  layer(shape: Shape, uniforms: Uniforms, colour: string): Layer {
    const layer = new Layer('glyphs', this.points, shape.xyz, uniforms, { colour });
    return layer.set('offset', 3, Float32Array.from(this.offsets));
  }
}

const leadsOut = (shape: Shape, point: number, direction: Vector3): boolean =>
  direction.dot(new Vector3().fromArray(shape.outward, 3 * point)) > 0.3;

/** A cone for each translation that is held, and behind it a second for the rotation. */
export function supportLayer(
  shape: Shape,
  uniforms: Uniforms,
  { points, drawn, axes }: Supports,
): Layer {
  const glyphs = new Glyphs();
  const held = [...points.keys()].filter((i) => drawn[i]);
  const size = held.length > 100 ? 7 : held.length > 24 ? 10 : 15;
  for (const i of sample(held, MOST_SUPPORTS)) {
    for (let component = 0; component < 6; component++) {
      if (!(drawn[i] & (1 << component))) continue;
      const axis = new Vector3().fromArray(axes, 9 * i + 3 * (component % 3));
      if (!leadsOut(shape, points[i], axis)) axis.negate();
      const tip = component < 3 ? 0 : 0.8 * size;
      glyphs.add(points[i], axis, [tip, 0], [tip + size, 0.36 * size]);
    }
  }
  return glyphs.layer(shape, uniforms, COLOURS.support);
}

/** An arrow for each force, and one with two heads for each moment. They stay outside the material. */
export function loadLayer(shape: Shape, uniforms: Uniforms, { force, moment }: Fields): Layer {
  const glyphs = new Glyphs();
  const largest = [force, moment].map((field) => (field ? largestOf(lengthsOf(field)) : 0));
  [force, moment].forEach((field, k) => {
    if (!field) return;
    const lengths = lengthsOf(field);
    // The moments that go with a spread load are not worth an arrow.
    const least = Math.max(0.01 * largest[k], k * 0.25 * largest[0] * shape.edgeLength);
    const loaded = [...lengths.keys()].filter((point) => lengths[point] > least);
    const strong = loaded.filter((point) => lengths[point] > 0.5 * largest[k]);
    const shown = new Set([...sample(loaded, MOST_ARROWS), ...(strong.length < 50 ? strong : [])]);
    const size = shown.size > 40 ? 0.5 : 1;
    for (const point of shown) {
      const axis = new Vector3().fromArray(field, 3 * point).normalize();
      const [head, length] = [14 * size, size * (26 + (34 * lengths[point]) / largest[k])];
      const tip = leadsOut(shape, point, axis) ? length : 0;
      glyphs.add(point, axis, [tip - length, 1.5 * size], [tip - head, 1.5 * size]);
      for (const at of [tip, tip - 0.8 * head].slice(0, k + 1))
        glyphs.add(point, axis, [at - head, 0.36 * head], [at, 0]);
    }
  });
  return glyphs.layer(shape, uniforms, COLOURS.load);
}

export interface Chosen {
  readonly points: readonly number[];
  readonly cells: ReadonlySet<number>;
}

/** They show through the model, since a fault may lie inside it. */
export function markLayers(
  shape: Shape,
  uniforms: Uniforms,
  chosen: Chosen,
  colour: string,
): Layer[] {
  const { triangles } = shape;
  const faces = triangles.points.filter((_, i) =>
    chosen.cells.has(triangles.cells[Math.floor(i / 3)]),
  );
  const [edges, rings]: number[][] = [[], [...chosen.points]];
  shape.forEachRing((ring, cell) => {
    if (!chosen.cells.has(cell)) return;
    if (ring.length === 1) rings.push(ring[0]);
    else ring.forEach((point, i) => edges.push(point, ring[(i + 1) % ring.length]));
  });
  const layer = (form: Form, points: number[], look: Look): Layer =>
    new Layer(form, points, shape.xyz, uniforms, { ...look, colour, showsThrough: true });
  return [
    layer('faces', faces, { opacity: 0.25 }),
    layer('strokes', edges, { width: 2.5 }),
    layer('rings', sample(rings, MOST_RINGS), {
      width: chosen.cells.size > 0 || rings.length > 20 ? 15 : 28,
    }),
  ];
}
