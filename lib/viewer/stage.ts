// The canvas and its camera, which is orthographic as in a drawing.
import { Box3, OrthographicCamera, Scene, Vector3, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { sharedUniforms, type Layer } from './layers.js';
import { byId } from './page.js';

const TRIAD_COLOURS = ['#d33', '#2a9d3f', '#2a6fdb'];
/** Room for the legend, in pixels. */
const LEGEND_WIDTH = 130;

export class Stage {
  readonly uniforms = sharedUniforms();
  readonly canvas: HTMLCanvasElement;
  /** Called before each frame. It gives true to have another. */
  beforeDrawing: (time: number) => boolean = () => false;
  private readonly renderer = new WebGLRenderer({ antialias: true, alpha: true });
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly controls: OrbitControls;
  private isDue = false;
  private isInSight = true;

  /** `size` is that of the model, which lies about the origin. */
  constructor(
    private readonly holder: HTMLElement,
    private readonly size: number,
  ) {
    const { camera } = this;
    this.canvas = this.renderer.domElement;
    holder.prepend(this.canvas);
    camera.up.set(0, 0, 1);
    [camera.near, camera.far] = [-4 * size, 6 * size];
    this.controls = new OrbitControls(camera, this.canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener('change', () => this.redraw());
    this.resize();
    new ResizeObserver(() => this.resize()).observe(holder);
    new IntersectionObserver((entries) => {
      this.isInSight = entries[entries.length - 1].isIntersecting;
      this.redraw();
    }).observe(holder);
  }

  add(...layers: readonly Layer[]): void {
    for (const { object } of layers) this.scene.add(object);
    this.redraw();
  }

  /** Frames the points, from a direction or else as now. They get at least `least` of the view's height. */
  frame(points: Iterable<Vector3>, from?: Vector3, least = 0): void {
    const { camera, controls, holder } = this;
    const direction = from ?? camera.position.clone().sub(controls.target);
    camera.position.copy(direction).setLength(this.size);
    camera.lookAt(0, 0, 0);
    const back = camera.quaternion.clone().invert();
    const box = new Box3();
    for (const point of points) box.expandByPoint(point.applyQuaternion(back));
    const { x, y } = box.getSize(new Vector3());
    const [width, height] = [holder.clientWidth, holder.clientHeight];
    const legend = width > 4 * LEGEND_WIDTH ? LEGEND_WIDTH : 0;
    const pixel =
      Math.max(x / (0.86 * width - legend), Math.max(y, least) / (0.8 * height)) ||
      this.size / height;
    camera.zoom = this.size / (pixel * height);
    box.getCenter(controls.target).x -= (pixel * legend) / 2;
    camera.position.add(controls.target.applyQuaternion(camera.quaternion));
    controls.update();
    this.resize();
  }

  /** Turns a place into pixels from the canvas's corner, and a depth in pixels. */
  project(place: Vector3): Vector3 {
    const { camera, holder } = this;
    const { x, y, z } = place
      .applyMatrix4(camera.matrixWorldInverse)
      .divideScalar(this.uniforms.pixel.value);
    return place.set(holder.clientWidth / 2 + x, holder.clientHeight / 2 - y, -z);
  }

  redraw(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame((time) => {
      this.isDue = false;
      this.camera.updateMatrixWorld();
      this.uniforms.pixel.value = this.size / (this.camera.zoom * this.holder.clientHeight);
      if (this.beforeDrawing(time) && this.isInSight) this.redraw();
      this.renderer.render(this.scene, this.camera);
      this.drawTriad();
    });
  }

  private resize(): void {
    const { camera, renderer, size } = this;
    const { clientWidth: width, clientHeight: height } = this.holder;
    [camera.top, camera.right] = [size / 2, (size * width) / (2 * height)];
    [camera.bottom, camera.left] = [-camera.top, -camera.right];
    camera.updateProjectionMatrix();
    this.uniforms.pixelRatio.value = Math.min(2, devicePixelRatio);
    renderer.setDrawingBufferSize(width, height, this.uniforms.pixelRatio.value);
    this.redraw();
  }

  private drawTriad(): void {
    const back = this.camera.quaternion.clone().invert();
    byId('triad').innerHTML = TRIAD_COLOURS.map((colour, k) => {
      const { x, y } = new Vector3().setComponent(k, 1).applyQuaternion(back);
      const label = `<text x="${33 * x}" y="${-33 * y}" fill="${colour}">${'XYZ'[k]}</text>`;
      return `<path d="M0 0L${25 * x} ${-25 * y}" stroke="${colour}"/>${label}`;
    }).join('');
  }
}
