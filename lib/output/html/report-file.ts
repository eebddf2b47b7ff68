// One HTML file that needs nothing else: the arrays as they come, then the page and its viewer.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { packagePath } from '../../root.js';
import { bytesOf, printBase64 } from '../text/base64.js';
import type { Printer } from '../text/printer.js';
import { heading, keyFigures } from './headline.js';
import { markup, Markup, note, type Content } from './markup.js';
import { messageSection } from './message-section.js';
import { modelSections } from './model-sections.js';
import { counted } from './numbers.js';
import { responseSections, rootSections, staticSections } from './result-sections.js';
import type { Numbers, Packed, Scene } from './scene.js';
import type { Summary } from './summary.js';

const asset = (name: string): string => readFileSync(packagePath('dist', 'report', name), 'utf8');

function viewerPanel({ statics, roots }: Summary): Content {
  const results = [...statics, ...roots.flatMap((each) => each.roots)];
  const left = results.filter(({ view }) => view === undefined).length;
  const toggle = (id: string, label: string): Markup =>
    markup`<label><input type="checkbox" id="${id}" checked> ${label}</label>`;
  return markup`<section id="viewer">
    <div class="toolbar" hidden>
      <label>Result <select id="view"></select></label>
      <label>Contour <select id="contour"></select></label>
      <label class="motion">Scale <input type="range" id="slider" min="0" max="100" aria-label="Scale of the deformation">
        <input type="number" id="scale" min="0" step="any" aria-label="Scale factor"></label>
      <button class="motion" id="animate" aria-pressed="false">Animate</button>
    </div>
    <div id="stage">
      <p id="fallback">The 3D view needs JavaScript and WebGL: open this file in a web browser.</p>
      <div id="legend" hidden></div>
      <div id="readout" aria-live="polite" hidden></div>
      <div id="extreme" hidden></div>
      <span class="hint" hidden>Drag to turn, right-drag to move, scroll to zoom, click to read</span>
      <svg id="triad" viewBox="-40 -40 80 80" aria-hidden="true"></svg>
    </div>
    <div class="toolbar" hidden>
      ${toggle('edges', 'Mesh')}${toggle('outline', 'Undeformed')}${toggle('supports', 'Constraints')}${toggle('loads', 'Loads')}
      <input type="search" id="find" placeholder="Find an ID" aria-label="Find a grid or element">
      <span class="group">${['X', 'Y', 'Z', 'Fit'].map((name) => markup`<button data-look="${name}">${name}</button>`)}</span>
    </div>
    ${left > 0 && note(`To keep this file small enough to mail, the 3D view leaves out the last ${counted(left, 'result')}. --vtu writes them all.`)}
  </section>`;
}

export class ReportFile {
  /** About how many bytes the arrays have taken. */
  size = 0;
  private arrays = 0;
  private readonly script = asset('viewer.js');

  constructor(
    private readonly out: Printer,
    title: string,
  ) {
    // The page can fetch nothing, and can run no script but its own.
    const hash = createHash('sha256').update(this.script).digest('base64');
    const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${hash}'`;
    const head = markup`<!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title}</title>
      <link rel="icon" href="data:,">
      <style>${new Markup(asset('style.css'))}</style>
      </head>
      <body>`;
    out.lines(head.text);
  }

  pack<Arrays extends Partial<Record<string, Numbers>>>(arrays: Arrays): Packed<Arrays> {
    const ids = Object.entries(arrays).flatMap(([name, values]) => {
      if (!values) return [];
      const id = `array-${this.arrays++}`;
      const bytes = deflateSync(bytesOf(values), { level: 3 });
      this.size += (4 / 3) * bytes.length;
      this.out.text(`<script type="text/plain" id="${id}" data-type="${values.constructor.name}">`);
      printBase64(this.out, bytes);
      this.out.lines('</script>');
      return [[name, id]];
    });
    return Object.fromEntries(ids) as Packed<Arrays>;
  }

  /** A model with nothing to draw has no scene. */
  close(summary: Summary, scene: Scene | undefined): void {
    const page = markup`<main>
      ${heading(summary)}
      ${messageSection(summary, true, scene !== undefined)}
      ${summary.count.error === 0 && keyFigures(summary)}
      ${scene && viewerPanel(summary)}
      ${responseSections(summary)}
      ${staticSections(summary)}
      ${rootSections(summary)}
      ${modelSections(summary)}
      ${messageSection(summary, false, scene !== undefined)}
      <footer>${summary.solver}. Values are in the units of the deck.</footer>
    </main>`;
    this.out.lines(page.text);
    if (scene) {
      const json = JSON.stringify(scene).replaceAll('<', '\\u003c');
      this.out.lines(`<script type="application/json" id="scene">${json}</script>`);
      this.out.lines(`<script>${this.script}</script>`);
    }
    this.out.lines('</body>', '</html>');
  }
}
