import { markup, type Content } from './markup.js';
import type { StaticSummary } from './summary.js';

/** Something to click, which turns the 3D view to a result and perhaps to a place in it. */
export const link = (text: Content, view: number | undefined, find = ''): Content =>
  view === undefined
    ? text
    : markup`<a href="#viewer" data-view="${view}" data-find="${find}">${text}</a>`;

export const gridLink = ({ displacement: peak, view }: StaticSummary): Content =>
  peak && link(`grid ${peak.grid}`, view, `grid ${peak.grid}`);
export const elementLink = ({ stress: peak, view }: StaticSummary): Content =>
  peak && link(`${peak.elementType} ${peak.element}`, view, `element ${peak.element}`);
