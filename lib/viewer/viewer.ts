// The state of the 3D view: which result it shows, how, and what is chosen in it.
import { Vector3 } from 'three';
import { shortNumber } from '../output/html/numbers.js';
import {
  isShape,
  type Fields,
  type Marks,
  type Supports,
  type View,
} from '../output/html/scene.js';
import { Body, isStructural, type Range } from './body.js';
import { COLOURS } from './colours.js';
import { bandLegend, CONTOURS, keyLegend, largestOf, lengthsOf } from './contours.js';
import type { Layer } from './layers.js';
import { byId, make, unpack } from './page.js';
import { pick, type Pick } from './picking.js';
import { readout } from './readout.js';
import type { Shape } from './shape.js';
import { Stage } from './stage.js';
import { loadLayer, markLayers, supportLayer } from './symbols.js';

/** At the usual scale, the largest motion is this share of the model's size. */
const USUAL_MOTION = 0.07;
const PERIOD_MS = 1800;

export type Optional = 'edges' | 'outline' | 'supports' | 'loads';

export interface Loaded {
  readonly view: View;
  readonly fields: Fields;
  readonly supports: Supports;
}

export const load = async (view: View): Promise<Loaded> => ({
  view,
  fields: await unpack<Fields>(view.fields),
  supports: await unpack<Supports>(view.supports),
});

export class Viewer {
  readonly stage: Stage;
  readonly visible: Record<Optional, boolean> = {
    edges: true,
    outline: true,
    supports: true,
    loads: true,
  };
  scale = 0;
  /** Zero if the result has no translation to show. */
  usualScale = 0;
  isAnimated = false;
  private readonly body: Body;
  private readonly layers: Record<'supports' | 'loads' | 'marks' | 'chosen', Layer[]> = {
    supports: [],
    loads: [],
    marks: [],
    chosen: [],
  };
  private motion: Float32Array;
  private range: Range | undefined;
  private chosen: Pick | undefined;

  constructor(
    private readonly shape: Shape,

    private shown: Loaded,
  ) {
    this.stage = new Stage(byId('stage'), shape.size);
    this.body = new Body(shape, this.stage.uniforms);
    this.motion = new Float32Array(shape.xyz.length);
    this.stage.add(...this.body.moving, this.body.outline.move(this.motion));
    this.stage.beforeDrawing = (time) => this.prepare(time);
  }

  show(shown: Loaded): void {
    const { shape, stage } = this;
    const { translation, rotation } = shown.fields;
    this.shown = shown;
    this.motion = translation ?? new Float32Array(shape.xyz.length);
    const [moved, turned] = [translation, rotation].map((field) =>
      field ? largestOf(lengthsOf(field)) : 0,
    );
    // A shaft that only twists has translations of pure round-off.
    const moves = moved > 1e-7 * turned * shape.size;
    this.usualScale = moves ? Number(((USUAL_MOTION * shape.size) / moved).toPrecision(2)) : 0;
    this.scale = this.usualScale;
    for (const layer of [...this.body.moving, ...this.layers.marks]) layer.move(this.motion);
    this.replace('supports', [supportLayer(shape, stage.uniforms, shown.supports)]);
    this.replace('loads', [loadLayer(shape, stage.uniforms, shown.fields)]);
    this.choose(this.chosen);
  }

  /** A name that is no contour's gives each property a colour. */
  colour(name: string): void {
    const { fields, supports, view } = this.shown;
    const contour = CONTOURS.find((each) => each.name === name);
    const field = contour && fields[contour.needs];
    const range = this.body.paint(field ? contour.values(field, fields) : {}, !field);
    const keys = new Map<string, string>();
    this.shape.mesh.cellTypes.forEach((type, cell) => {
      const { name: key, kind } = this.shape.types[type];
      if (!isStructural(kind)) keys.set(key, this.body.colourOf(cell, false));
    });
    if (supports.drawn.some(Boolean)) keys.set('Constraint', COLOURS.support);
    if (fields.force ?? fields.moment) keys.set('Load', COLOURS.load);
    byId('legend').replaceChildren(
      ...(range ? bandLegend(name, range.least, range.most) : []),
      ...(range && isShape(view) ? [make('small', '', 'of arbitrary size')] : []),
      ...(range && this.shape.types.some(({ kind }) => kind === 'solid')
        ? [make('small', '', 'on the outer faces')]
        : []),
      ...keyLegend(keys),
    );
    this.range = isShape(view) ? undefined : range;
    const value = range?.extreme.value ?? 0;
    byId('extreme').textContent = `${value < 0 ? 'Min' : 'Max'} ${shortNumber(value)}`;
    this.stage.redraw();
  }

  /** Outlines what messages are about, and gives its points. */
  mark(marks: readonly Marks[]): number[] {
    const { gridIds, cellIds } = this.shape.mesh;
    const among = (ids: Int32Array, wanted: Set<number>): number[] =>
      [...ids.keys()].filter((i) => wanted.has(ids[i]));
    const cells = new Set(among(cellIds, new Set(marks.flatMap(({ elements }) => elements))));
    const drawn = new Set([...cells].map((cell) => cellIds[cell]));
    // The grids of an element stand in for it only if it could not be drawn.
    const grids = marks.flatMap((each) =>
      each.elements.some((id) => drawn.has(id)) ? [] : each.grids,
    );
    const points = among(gridIds, new Set(grids));
    const colour = marks.some(({ isError }) => isError) ? COLOURS.error : COLOURS.warning;
    this.replace('marks', markLayers(this.shape, this.stage.uniforms, { points, cells }, colour));
    return this.layers.marks.flatMap((layer) => layer.points);
  }

  choose(chosen: Pick | undefined): void {
    const { shape, shown } = this;
    this.chosen = chosen;
    byId('readout').hidden = !chosen;
    if (!chosen) return this.replace('chosen', []);
    byId('readout').replaceChildren(readout(shape, chosen, shown.fields, shown.supports));
    const cells = new Set(chosen.cell === undefined ? [] : [chosen.cell]);
    this.replace(
      'chosen',
      markLayers(shape, this.stage.uniforms, { points: [chosen.point], cells }, COLOURS.chosen),
    );
  }

  chooseAt(x: number, y: number): void {
    const { stage, shape } = this;
    const screen = Array.from(shape.mesh.gridIds, (_, point) => stage.project(this.placeOf(point)));
    this.choose(pick(shape, screen, x, y));
  }

  /** "grid 7", "element 7", or a bare ID, which is an element's if there is one. */
  find(text: string): void {
    const { gridIds, cellIds } = this.shape.mesh;
    const id = Number(/\d+/.exec(text)?.[0]);
    const cell = /^\s*g/i.test(text) ? -1 : cellIds.indexOf(id);
    let point = /^\s*e/i.test(text) ? -1 : gridIds.indexOf(id);
    if (cell >= 0) this.shape.forEachRing((ring, own) => own === cell && (point = ring[0]));
    this.choose(point < 0 ? undefined : { point, cell: cell < 0 ? undefined : cell });
    if (point >= 0 || text.trim() === '') return;
    byId('readout').replaceChildren(`“${text}” is not drawn. It may lie inside a solid.`);
    byId('readout').hidden = false;
  }

  /** Frames some points or else the whole model, both as it is and deformed. */
  frame(from?: Vector3, some?: readonly number[]): void {
    const { shape } = this;
    const swings = isShape(this.shown.view) ? [-1, 1] : [0, 1];
    const places = (some ?? [...shape.mesh.gridIds.keys()]).flatMap((point) =>
      swings.map((swing) => this.placeOf(point, swing * this.scale)),
    );
    this.stage.frame(places, from, some && Math.min(shape.size / 2, 12 * shape.edgeLength));
  }

  private placeOf(point: number, scale = this.stage.uniforms.scale.value): Vector3 {
    return this.shape
      .at(point)
      .addScaledVector(new Vector3().fromArray(this.motion, 3 * point), scale);
  }

  private replace(name: keyof Viewer['layers'], layers: Layer[]): void {
    for (const layer of this.layers[name]) layer.dispose();
    this.layers[name] = layers;
    this.stage.add(...layers.map((layer) => layer.move(this.motion)));
  }

  private prepare(time: number): boolean {
    const { body, stage, visible, layers } = this;
    const wave = Math.cos((2 * Math.PI * time) / PERIOD_MS);
    const swing = !this.isAnimated ? 1 : isShape(this.shown.view) ? wave : (1 + wave) / 2;
    stage.uniforms.scale.value = swing * this.scale;
    // The edges of a fine mesh fade, or they would blacken it.
    body.edges.opacity = Math.min(
      0.4,
      (0.025 * this.shape.edgeLength) / stage.uniforms.pixel.value,
    );
    for (const name of ['edges', 'outline'] as const) body[name].object.visible = visible[name];
    for (const name of ['supports', 'loads'] as const)
      for (const { object } of layers[name]) object.visible = visible[name];

    const points = this.range?.extreme.points ?? [];
    const middle = new Vector3();
    for (const point of points) middle.addScaledVector(this.placeOf(point), 1 / points.length);
    const { x, y } = stage.project(middle);
    byId('extreme').hidden = points.length === 0;
    byId('extreme').style.translate = `${x}px ${y}px`;
    return this.isAnimated;
  }
}
