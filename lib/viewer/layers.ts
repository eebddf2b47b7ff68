// Things to draw that follow the deformation. It is applied on the GPU, so animating costs nothing.
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  LineSegments,
  Mesh,
  Points,
  ShaderMaterial,
  Vector4,
  type Object3D,
} from 'three';
import { BANDS, channelsOf } from './colours.js';

/** What all the layers of a view share. */
export function sharedUniforms(): Uniforms & { bands: { value: number[] } } {
  return {
    scale: { value: 0 },
    /** A CSS pixel, in the model's units and in the screen's pixels. */
    pixel: { value: 1 },
    pixelRatio: { value: 1 },
    bands: { value: BANDS.flatMap(channelsOf) },
  };
}
export type Uniforms = Readonly<Record<'scale' | 'pixel' | 'pixelRatio', { value: number }>>;

export interface Look {
  /** Without it, each vertex has its own colour or contour level. */
  readonly colour?: string;
  readonly opacity?: number;
  /** Of a dot or a stroke, in pixels. */
  readonly width?: number;
  /** How many pixels nearer the eye it is drawn, to win against what it lies on. */
  readonly lift?: number;
  readonly showsThrough?: boolean;
}

/** A stroke is a line with a width. A glyph is triangles whose size on the screen is fixed. */
export type Form = 'faces' | 'lines' | 'strokes' | 'dots' | 'rings' | 'glyphs';

const DRAWN_AS: Record<Form, new (geometry: BufferGeometry, material: ShaderMaterial) => Object3D> =
  {
    faces: Mesh,
    lines: LineSegments,
    strokes: Mesh,
    dots: Points,
    rings: Points,
    glyphs: Mesh,
  };

const VERTEX = `
uniform float scale, pixel, pixelRatio, width, lift;
attribute vec3 motion, tint, other, otherMotion, offset;
attribute float level, side;
varying vec3 seen, colour;
varying float height, across;
void main() {
  vec4 place = modelViewMatrix * vec4(position + scale * motion, 1.0);
#ifdef strokes
  vec2 along = (modelViewMatrix * vec4(other + scale * otherMotion, 1.0)).xy - place.xy;
  along = length(along) > 1e-4 * pixel ? normalize(along) : vec2(abs(side) > 1.5 ? -1.0 : 1.0, 0.0);
  place.xy += 0.5 * width * pixel * (sign(side) * vec2(-along.y, along.x) - 0.6 * along);
  across = abs(side) > 1.5 ? -sign(side) : sign(side);
#endif
#ifdef glyphs
  place += modelViewMatrix * vec4(pixel * offset, 0.0);
#endif
  seen = place.xyz / pixel;
  colour = tint;
  height = level;
  place.z += lift * pixel;
  gl_Position = projectionMatrix * place;
  gl_PointSize = width * pixelRatio;
}`;

const FRAGMENT = `
uniform vec3 bands[${BANDS.length}];
uniform vec4 paint;
varying vec3 seen, colour;
varying float height, across;
void main() {
  int band = int(clamp(height * ${BANDS.length}.0, 0.0, ${BANDS.length}.0 - 0.5));
  vec3 shown = paint.r >= 0.0 ? paint.rgb : height < -0.5 ? colour : bands[band];
#if defined(faces) || defined(glyphs)
  vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
  shown *= 0.66 + 0.38 * abs(dot(normal, vec3(0.27, 0.53, 0.8)));
#endif
#ifdef strokes
  shown *= 1.0 - 0.35 * across * across;
#endif
#if defined(dots) || defined(rings)
  float radius = 2.0 * length(gl_PointCoord - 0.5);
  if (radius > 1.0) discard;
  #ifdef rings
    if (radius < 0.5) discard;
    if (abs(radius - 0.75) > 0.15) shown = vec3(1.0);
  #else
    shown *= 1.15 - 0.5 * radius * radius;
  #endif
#endif
  gl_FragColor = vec4(shown, paint.a);
}`;

/** A stroke's two triangles: which end each vertex is at, and which side. A 2 marks the far end. */
const STROKE_ENDS = [0, 0, 1, 0, 1, 1];
const STROKE_SIDES = [1, -1, 2, 1, 2, -2];

function gather(source: ArrayLike<number>, width: number, from: readonly number[]): Float32Array {
  const values = new Float32Array(width * from.length);
  for (let i = 0; i < from.length; i++)
    for (let k = 0; k < width; k++) values[width * i + k] = source[width * from[i] + k];
  return values;
}

export class Layer {
  readonly object: Object3D;
  /** For each vertex, its point, and which of the points that were given that is. */
  readonly points: readonly number[];
  readonly sources: readonly number[];
  private readonly others: readonly number[] = [];
  private readonly geometry = new BufferGeometry();
  private readonly material: ShaderMaterial;
  private readonly paint: Vector4;

  constructor(
    form: Form,
    points: readonly number[],
    xyz: Float32Array,
    shared: Uniforms,
    look: Look,
  ) {
    const { colour, opacity = 1, width = 1, lift = 0, showsThrough = false } = look;
    const isStroke = form === 'strokes';
    this.sources = Array.from({ length: (isStroke ? 3 : 1) * points.length }, (_, i) =>
      isStroke ? 2 * Math.floor(i / 6) + STROKE_ENDS[i % 6] : i,
    );
    this.points = this.sources.map((source) => points[source]);
    this.set('position', 3, gather(xyz, 3, this.points));
    if (isStroke) {
      this.others = this.sources.map((source) => points[source ^ 1]);
      this.set('other', 3, gather(xyz, 3, this.others));
      this.set(
        'side',
        1,
        Float32Array.from(this.sources, (_, i) => STROKE_SIDES[i % 6]),
      );
    }
    this.paint = new Vector4(...(colour ? channelsOf(colour) : [-1, 0, 0]), opacity);
    this.material = new ShaderMaterial({
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      defines: { [form]: '' },
      uniforms: {
        ...shared,
        paint: { value: this.paint },
        width: { value: width },
        lift: { value: lift },
      },
      side: DoubleSide,
      forceSinglePass: true,
      transparent: opacity < 1 || showsThrough,
      depthTest: !showsThrough,
      depthWrite: opacity === 1,
      // Faces give way to the edges that lie in them, however steeply they are seen.
      polygonOffset: form === 'faces',
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
    this.object = new DRAWN_AS[form](this.geometry, this.material);
    this.object.frustumCulled = false;
  }

  set opacity(opacity: number) {
    this.paint.w = opacity;
  }

  /** An attribute keeps its buffer on the GPU, so it keeps its size too. */
  set(name: string, width: number, values: Float32Array): this {
    const before = this.geometry.getAttribute(name) as BufferAttribute | undefined;
    if (before) before.set(values).needsUpdate = true;
    else this.geometry.setAttribute(name, new BufferAttribute(values, width));
    return this;
  }

  /** `motion` has three values for each point of the model. */
  move(motion: Float32Array): this {
    if (this.others.length > 0) this.set('otherMotion', 3, gather(motion, 3, this.others));
    return this.set('motion', 3, gather(motion, 3, this.points));
  }

  dispose(): void {
    this.object.removeFromParent();
    this.geometry.dispose();
    this.material.dispose();
  }
}
