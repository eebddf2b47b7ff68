// The structure itself: its faces, edges, lines and dots, in the colours of a contour.
import type { CellKind } from '../output/html/scene.js';
import { channelsOf, COLOURS, KIND_COLOURS, PROPERTY_COLOURS } from './colours.js';
import type { Values } from './contours.js';
import { Layer, type Form, type Look, type Uniforms } from './layers.js';
import type { Pieces, Shape } from './shape.js';

/** The range of a contour over what is drawn, and the points of the piece where it is farthest from zero. */
export interface Range {
  readonly least: number;
  readonly most: number;
  readonly extreme: { readonly value: number; readonly points: readonly number[] };
}

interface Part {
  readonly layer: Layer;
  readonly isFaces: boolean;
  /** For each vertex. */
  readonly cells: readonly number[];
}

export const isStructural = (kind: CellKind): boolean =>
  kind === 'solid' || kind === 'shell' || kind === 'line';

export class Body {
  readonly edges: Layer;
  /** It stays undeformed. */
  readonly outline: Layer;
  readonly moving: readonly Layer[];
  private readonly parts: readonly Part[];

  constructor(
    private readonly shape: Shape,
    uniforms: Uniforms,
  ) {
    const part = (form: Form, pieces: Pieces, look: Look): Part => {
      const layer = new Layer(form, pieces.points, shape.xyz, uniforms, look);
      const each = pieces.points.length / pieces.cells.length;
      const cells = layer.sources.map((source) => pieces.cells[Math.floor(source / each)]);
      return { layer, cells, isFaces: form === 'faces' };
    };
    const linesWhere = (structural: boolean): Pieces => {
      const { points, cells } = shape.lines;
      const isWanted = (cell: number): boolean =>
        isStructural(shape.typeOf(cell).kind) === structural;
      return {
        points: points.filter((_, i) => isWanted(cells[i >> 1])),
        cells: cells.filter(isWanted),
      };
    };
    const isFrame = shape.triangles.cells.length === 0 && shape.lines.cells.length < 500;
    this.parts = [
      part('faces', shape.triangles, {}),
      part('strokes', linesWhere(true), { width: isFrame ? 7 : 4, lift: 4 }),
      part('strokes', linesWhere(false), { width: 1.6, lift: 2 }),
      part('dots', shape.dots, { width: 10, lift: 12 }),
    ];
    this.edges = new Layer('lines', shape.edges, shape.xyz, uniforms, {
      colour: COLOURS.edge,
      opacity: 0.4,
    });
    const behind = { colour: COLOURS.outline, opacity: 0.7, lift: -1 };
    this.outline = new Layer('lines', shape.outline, shape.xyz, uniforms, behind);
    this.moving = [...this.parts.map(({ layer }) => layer), this.edges];
  }

  /** Undefined if nothing that is drawn has a value. */
  paint({ atPoints, atCells }: Values, byProperty: boolean): Range | undefined {
    const { shape } = this;
    let [least, most] = [Infinity, -Infinity];
    let extreme = { value: 0, part: this.parts[0], vertex: -1 };
    const values = this.parts.map((part) =>
      new Float32Array(part.cells.length).map((_, vertex) => {
        const cell = part.cells[vertex];
        if (!isStructural(shape.typeOf(cell).kind)) return NaN;
        const isByPoint = atPoints && (part.isFaces || !atCells);
        const value = isByPoint ? atPoints[part.layer.points[vertex]] : (atCells?.[cell] ?? NaN);
        if (value < least) least = value;
        if (value > most) most = value;
        if (Math.abs(value) > Math.abs(extreme.value)) extreme = { value, part, vertex };
        return value;
      }),
    );
    // A uniform field must not show its round-off as a pattern.
    const isUniform = most - least <= 1e-5 * Math.abs(most);
    const tints = Array.from(shape.mesh.cellIds, (_, cell) => this.colourOf(cell, byProperty));
    const channels = new Map([...new Set(tints)].map((colour) => [colour, channelsOf(colour)]));
    this.parts.forEach(({ layer, cells }, k) => {
      const levels = values[k].map((value) =>
        Number.isNaN(value) ? -1 : isUniform ? 0.46 : (value - least) / (most - least),
      );
      const tint = new Float32Array(3 * cells.length);
      cells.forEach((cell, vertex) => tint.set(channels.get(tints[cell]) ?? [], 3 * vertex));
      layer.set('level', 1, levels).set('tint', 3, tint);
    });
    if (least > most) return undefined;
    const { value, part, vertex } = extreme;
    const isAtPoint = atPoints && (part.isFaces || !atCells);
    const points = part.layer.points.filter((_, v) =>
      isAtPoint ? v === vertex : part.cells[v] === part.cells[vertex],
    );
    return { least, most, extreme: { value, points: isUniform ? [] : [...new Set(points)] } };
  }

  colourOf(cell: number, byProperty: boolean): string {
    const { kind } = this.shape.typeOf(cell);
    return byProperty && (kind === 'solid' || kind === 'shell')
      ? PROPERTY_COLOURS[(this.shape.mesh.cellProperties[cell] + 7) % PROPERTY_COLOURS.length]
      : KIND_COLOURS[kind];
  }
}
