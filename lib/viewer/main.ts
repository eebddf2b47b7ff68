// The script of the HTML report. It joins the page's controls to the viewer.
import { Box3, Vector3 } from 'three';
import { isShape, type Mesh, type Scene } from '../output/html/scene.js';
import { CONTOURS } from './contours.js';
import { byId, unpack } from './page.js';
import { Shape } from './shape.js';
import { load, Viewer, type Optional } from './viewer.js';

const PLAIN = 'None';
/** The slider's middle is the usual scale, and its end four times that. */
const SLIDER_MIDDLE = 50;
/** Z is up, so the view from above leans by a hair to have Y up the page. */
const LOOKS: Readonly<Record<string, Vector3>> = {
  X: new Vector3(1, 0, 0),
  Y: new Vector3(0, -1, 0),
  Z: new Vector3(0, -1e-4, 1),
};

/** From a corner, and more from above if the model lies flat. */
function firstLook({ xyz }: Shape): Vector3 {
  const { x, y, z } = new Box3().setFromArray(xyz).getSize(new Vector3());
  const height = z < 0.05 * Math.min(x, y) ? 0.85 : 0.55;
  return x >= y ? new Vector3(0.55, -1, height) : new Vector3(1, -0.55, height);
}

class Controls {
  private readonly views = byId<HTMLSelectElement>('view');
  private readonly contours = byId<HTMLSelectElement>('contour');
  private readonly slider = byId<HTMLInputElement>('slider');
  private readonly factor = byId<HTMLInputElement>('scale');
  /** The last that the user chose, to come back to in a result that has it. */
  private wantedContour = CONTOURS[0].name;
  private wantsMotion = !matchMedia('(prefers-reduced-motion: reduce)').matches;

  constructor(
    private readonly scene: Scene,
    private readonly viewer: Viewer,
  ) {
    const { views, contours, slider, factor } = this;
    scene.views.forEach(({ title }, i) => views.add(new Option(title, String(i))));
    views.onchange = () => void this.show(views.selectedIndex);
    contours.onchange = () => viewer.colour((this.wantedContour = contours.value));
    slider.oninput = () => {
      const scale = viewer.usualScale * (slider.valueAsNumber / SLIDER_MIDDLE) ** 2;
      this.setScale(Number(scale.toPrecision(2)), slider);
    };
    factor.oninput = () => this.setScale(factor.valueAsNumber || 0, factor);
    byId('animate').onclick = () => this.animate((this.wantsMotion = !viewer.isAnimated));
    const find = byId<HTMLInputElement>('find');
    find.onchange = () => viewer.find(find.value);
    for (const name of Object.keys(viewer.visible) as Optional[]) {
      const box = byId<HTMLInputElement>(name);
      box.checked = true;
      box.onchange = () => {
        viewer.visible[name] = box.checked;
        viewer.stage.redraw();
      };
    }
    document.addEventListener('click', ({ target }) => {
      const clicked = (target as Element).closest<HTMLElement>('a, button');
      if (clicked) void this.follow(clicked.dataset);
    });
    this.listenForPicks();
  }

  async show(index: number): Promise<void> {
    const { viewer, views, contours } = this;
    views.selectedIndex = index;
    const loaded = await load(this.scene.views[index]);
    // A later choice may have overtaken this one.
    if (views.selectedIndex !== index) return;
    viewer.show(loaded);
    const offered = CONTOURS.filter(({ needs }) => loaded.fields[needs]).map(({ name }) => name);
    contours.replaceChildren(...[...offered, PLAIN].map((name) => new Option(name)));
    if (offered.includes(this.wantedContour) || this.wantedContour === PLAIN)
      contours.value = this.wantedContour;
    if (
      viewer.usualScale === 0 &&
      contours.value === CONTOURS[0].name &&
      offered.includes('Rotation')
    )
      contours.value = 'Rotation';
    viewer.colour(contours.value);
    for (const control of document.querySelectorAll<HTMLElement>('.motion'))
      control.hidden = viewer.usualScale === 0;
    this.setScale(viewer.usualScale);
    this.animate(this.wantsMotion && viewer.usualScale > 0 && isShape(loaded.view));
    byId('viewer').dataset.showing = String(index);
  }

  /** The links of the summary, and the buttons that turn the view. */
  private async follow({ view, find, marks, look }: DOMStringMap): Promise<void> {
    const { viewer } = this;
    if (look) viewer.frame(LOOKS[look]);
    if (find?.startsWith('element')) this.wantedContour = 'Von Mises stress';
    if (find?.startsWith('grid')) this.wantedContour = CONTOURS[0].name;
    if (view) await this.show(Number(view));
    if (find) viewer.find(find);
    const points = marks ? viewer.mark([this.scene.marks[Number(marks)]]) : [];
    if (points.length > 0) viewer.frame(undefined, points);
  }

  private setScale(scale: number, source?: HTMLInputElement): void {
    const { viewer, slider, factor } = this;
    viewer.scale = scale;
    if (source !== slider)
      slider.value = String(SLIDER_MIDDLE * Math.sqrt(scale / viewer.usualScale));
    if (source !== factor) factor.value = String(scale);
    viewer.stage.redraw();
  }

  private animate(isOn: boolean): void {
    this.viewer.isAnimated = isOn;
    byId('animate').setAttribute('aria-pressed', String(isOn));
    this.viewer.stage.redraw();
  }

  /** A press that ends where it began is a click, and not a turn of the model. */
  private listenForPicks(): void {
    const { canvas } = this.viewer.stage;
    let pressed: PointerEvent | undefined;
    canvas.addEventListener('pointerdown', (event) => (pressed = event));
    canvas.addEventListener('pointerup', ({ offsetX, offsetY, button }) => {
      if (
        button === 0 &&
        pressed &&
        Math.hypot(offsetX - pressed.offsetX, offsetY - pressed.offsetY) < 4
      )
        this.viewer.chooseAt(offsetX, offsetY);
    });
  }
}

async function start(): Promise<void> {
  const scene = JSON.parse(byId('scene').textContent ?? '') as Scene;
  const shape = new Shape(await unpack<Mesh>(scene.mesh), scene.types);
  // Where there is more than statics, the static subcases only lead up to it.
  const first = Math.max(
    0,
    scene.views.findIndex(({ kind }) => kind !== 'static'),
  );
  const viewer = new Viewer(shape, await load(scene.views[first]));
  byId('fallback').remove();
  for (const part of document.querySelectorAll<HTMLElement>('.toolbar, .hint, #legend'))
    part.hidden = false;
  await new Controls(scene, viewer).show(first);
  viewer.mark(scene.marks.filter(({ isError }) => isError));
  viewer.frame(firstLook(shape));
}

void start();
