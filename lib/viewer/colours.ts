import type { CellKind } from '../output/html/scene.js';

/** The contour's bands, from least to most. */
export const BANDS = [
  ...['#3b4cc0', '#3f74e8', '#35a0f5', '#22c6dc', '#25e0ae', '#5bee76'],
  ...['#a0f04a', '#d6e13a', '#f8c238', '#fb9127', '#ec5a13', '#c9240c'],
];

/** Quiet ones, so that what is marked stands out. */
export const PROPERTY_COLOURS = [
  ...['#a9c3e0', '#b7d7b0', '#e6d3a3', '#cdb9dd'],
  ...['#a5d6d2', '#dcc2b4', '#c3cbd4', '#cfd89f'],
];

export const KIND_COLOURS: Readonly<Record<CellKind, string>> = {
  solid: '#cfd6de',
  shell: '#cfd6de',
  line: '#7d8da0',
  spring: '#15a05a',
  rigid: '#39424e',
  mass: '#8a5a1c',
  matrix: '#0e8a9a',
};

export const COLOURS = {
  edge: '#141c26',
  outline: '#66727f',
  support: '#2d3f55',
  load: '#c0199c',
  error: '#e11d2e',
  warning: '#f08c00',
  chosen: '#111111',
};

export const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
