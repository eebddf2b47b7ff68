// The words and tables of a report, which can be read with its script turned off.
import { basename } from 'node:path';
import type { Subcase } from '../../deck/subcase.js';
import type { Diagnostic, Diagnostics, Place } from '../../diagnostics.js';
import type { Vec3 } from '../../linalg/vec3.js';
import type { Resultant } from '../../recovery/basic-vectors.js';
import type { ComplexRoot } from '../../recovery/history.js';
import type { MassProperties } from '../../recovery/mass-properties.js';
import type { Participation } from '../../recovery/participation.js';
import type { PeakDisplacement, PeakStress } from '../../recovery/peaks.js';
import { markup, note, section, table, type Content, type Markup } from './markup.js';
import { counted, shortNumber, withoutRoundOff } from './numbers.js';
import { figureOf, type Plot } from './plot.js';

/** `view` is its place among the scene's views, if it is drawn. */
export interface StaticSummary {
  readonly subcase: number;
  readonly title: string;
  readonly view: number | undefined;
  readonly displacement: PeakDisplacement | undefined;
  readonly stress: PeakStress | undefined;
  /** Of everything that acts on the structure, by name. The applied loads come first. */
  readonly resultants: Readonly<Record<string, Resultant>>;
}

export interface RootsSummary {
  readonly title: string;
  readonly isBuckling: boolean;
  /** Frequencies or load factors. */
  readonly roots: readonly { readonly value: number; readonly view: number | undefined }[];
  readonly participation: Participation | undefined;
}

export interface ResponseSummary {
  readonly title: string;
  roots: readonly ComplexRoot[];
  readonly plots: Plot[];
  /** How many tables were left out for their number. */
  unplotted: number;
}

export interface Summary {
  readonly deck: string;
  readonly title: string;
  readonly subtitle: string;
  readonly solution: string | undefined;
  readonly solver: string;
  readonly started: Date;
  readonly messages: readonly Diagnostic[];
  readonly count: Diagnostics['count'];
  readonly model?: {
    readonly grids: number;
    readonly elements: ReadonlyMap<string, number>;
    readonly mass: MassProperties | undefined;
    /** The point that moments are taken about. */
    readonly reference: Vec3;
  };
  readonly statics: readonly StaticSummary[];
  readonly roots: readonly RootsSummary[];
  readonly responses: readonly ResponseSummary[];
}

const AXES = ['X', 'Y', 'Z'];
const SIX = [...AXES.map((axis) => `F${axis}`), ...AXES.map((axis) => `M${axis}`)];
const MOTIONS = [...AXES, ...AXES.map((axis) => `R${axis}`)];
/** Loads and reactions that differ by less than this share are in balance. */
const BALANCED = 1e-6;

export const subcaseTitle = ({ id, label }: Subcase): string =>
  `Subcase ${id}${label ? `: ${label}` : ''}`;

const numbers = (values: readonly number[], size?: number): string[] =>
  withoutRoundOff(values, size).map((value) => shortNumber(value));

/** Something to click, which turns the 3D view to a result and perhaps to a place in it. */
const link = (text: Content, view: number | undefined, find = ''): Content =>
  view === undefined
    ? text
    : markup`<a href="#viewer" data-view="${view}" data-find="${find}">${text}</a>`;

const gridLink = ({ displacement: peak, view }: StaticSummary): Content =>
  peak && link(`grid ${peak.grid}`, view, `grid ${peak.grid}`);
const elementLink = ({ stress: peak, view }: StaticSummary): Content =>
  peak && link(`${peak.elementType} ${peak.element}`, view, `element ${peak.element}`);

function statusOf({ count, statics, roots, responses }: Summary): [style: string, text: string] {
  if (count.error > 0) return ['error', `Failed: ${counted(count.error, 'error')}`];
  if (statics.length + roots.length + responses.length === 0)
    return ['warning', 'Ended with no results'];
  return count.warning > 0
    ? ['warning', `Solved with ${counted(count.warning, 'warning')}`]
    : ['fine', 'Solved'];
}

export function heading(summary: Summary): Markup {
  const { deck, title, subtitle, solution, started, count } = summary;
  const status = statusOf(summary);
  const when = `${started.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return markup`<header>
    <div>
      <h1>${title || deck}</h1>
      <p>${[subtitle, title && deck, solution, when].filter(Boolean).join(' · ')}</p>
    </div>
    <a class="status ${status[0]}" href="#${count.error > 0 ? 'errors' : 'messages'}">${status[1]}</a>
  </header>`;
}

const figure = (name: string, value: string, detail: Content): Markup =>
  markup`<div><dt>${name}</dt><dd>${value}<small>${detail}</small></dd></div>`;

function firstRoot({ isBuckling, roots }: RootsSummary): Markup {
  const all = `of ${counted(roots.length, 'mode')}`;
  if (isBuckling) return figure('First buckling factor', shortNumber(roots[0].value), all);
  // A free structure's rigid modes have frequencies of round-off.
  const rigid = roots
    .slice(0, 7)
    .findLastIndex(({ value }, i) => i > 0 && roots[i - 1].value < 1e-4 * value);
  const { value } = roots[Math.max(0, rigid)];
  return figure(
    'First frequency',
    `${shortNumber(value)} Hz`,
    rigid > 0 ? `after ${rigid} near zero` : all,
  );
}

export function keyFigures({ model, statics, roots, responses }: Summary): Content {
  if (!model) return undefined;

  const peak = (name: string, key: 'displacement' | 'stress', place: typeof gridLink): Content => {
    const worst = statics.toSorted((a, b) => (b[key]?.value ?? 0) - (a[key]?.value ?? 0)).at(0);
    const which = statics.length > 1 && `, subcase ${worst?.subcase}`;
    return worst?.[key] && figure(name, shortNumber(worst[key].value), [place(worst), which]);
  };
  const highest = responses
    .at(0)
    ?.plots.slice(0, 2)
    .map(({ title, curves: [{ name, peak }] }) =>
      figure(title, shortNumber(peak.y), [
        'peak, ',
        name,
        responses.length > 1 && `, ${responses[0].title}`,
      ]),
    );

  const elements = [...model.elements.values()].reduce((sum, each) => sum + each, 0);
  return markup`<dl class="figures">
    ${peak('Peak displacement', 'displacement', gridLink)}
    ${peak('Peak stress', 'stress', elementLink)}
    ${highest}
    ${roots.slice(0, 1).map(firstRoot)}
    ${!!model.mass?.mass && figure('Mass', shortNumber(model.mass.mass), 'in the units of the deck')}
    ${figure('Elements', elements.toLocaleString('en-US'), `on ${counted(model.grids, 'grid')}`)}
  </dl>`;
}

/** What is left of the forces and of the moments, and the larger as a share of those that act. */
function imbalanceOf({ resultants }: StaticSummary): {
  left: number[];
  sizes: number[];
  share: number;
} {
  const all = Object.values(resultants);
  const left = SIX.map((_, i) => all.reduce((sum, { total }) => sum + total[i], 0));
  const sizes = [0, 1].map((k) => all.reduce((sum, each) => sum + each.sizes[k], 0));
  const shares = sizes.map((size, k) => Math.hypot(...left.slice(3 * k, 3 * k + 3)) / size || 0);
  return { left, sizes, share: Math.max(...shares) };
}

function balanceOf(result: StaticSummary, isOpen: boolean): Markup {
  const { left, sizes, share } = imbalanceOf(result);
  const cells = (values: readonly number[]): string[] =>
    sizes.flatMap((size, k) => numbers(values.slice(3 * k, 3 * k + 3), size));
  const rows = Object.entries(result.resultants).map(([name, { total }]) => [
    name,
    ...cells(total),
  ]);
  const isLoaded = Object.values(result.resultants)[0].sizes.some(Boolean);
  // With no load, as in an enforced rigid motion, the reactions may be all round-off.
  const [style, verdict] =
    share < BALANCED
      ? ['fine', 'In balance']
      : isLoaded
        ? ['warning', 'Not in balance']
        : ['', 'No applied load'];
  return markup`<details${(isOpen || style === 'warning') && ' open'}>
    <summary>${result.title} <span class="status ${style}">${verdict}</span></summary>
    ${table(['', ...SIX], rows, { foot: ['Sum', ...cells(left)] })}
    ${style === 'warning' && note('Grounded springs, matrix elements, a preload or a mechanism that is held at zero can carry such a difference.')}
  </details>`;
}

export function staticSections({ statics, model }: Summary): Content {
  if (statics.length === 0 || !model) return undefined;
  const peaks = statics.map((each) => [
    link(each.title, each.view),
    shortNumber(each.displacement?.value ?? NaN),
    gridLink(each),
    shortNumber(each.stress?.value ?? NaN),
    elementLink(each),
  ]);
  return [
    section(
      'peaks',
      'Peak values',
      table(['Subcase', 'Displacement', 'at', 'Stress', 'in'], peaks),
      note(
        'Stress is von Mises, not averaged. In bars and beams it is the largest normal stress at the recovery points.',
      ),
    ),
    section(
      'balance',
      'Loads against reactions',
      statics.map((each) => balanceOf(each, statics.length <= 3)),
      note(`In basic axes, with moments about (${model.reference.map(Number).join(', ')}).`),
    ),
  ];
}

function shareCell(share: number): Content {
  if (!Number.isFinite(share)) return '–';
  const percent = (100 * share).toFixed(1);
  return share < 5e-4
    ? markup`<span class="faint">0</span>`
    : markup`<span class="share" style="--share:${percent}%">${percent}</span>`;
}

function rootsTable({ isBuckling, roots, participation }: RootsSummary): Content {
  const headings = ['Mode', isBuckling ? 'Load factor' : 'Frequency, Hz'];
  const rows = roots.map(({ value, view }, i) => [
    link(`Mode ${i + 1}`, view),
    shortNumber(value, 6),
  ]);
  if (!participation) return table(headings, rows);
  const { masses, total } = participation;
  const wholes = [0, 3].flatMap((first) => withoutRoundOff([...total.subarray(first, first + 3)]));
  const shares = (of: (j: number) => number): Content[] =>
    wholes.map((whole, j) => shareCell(of(j) / whole));
  return [
    table(
      [...headings, ...MOTIONS.map((name) => `${name}, %`)],
      rows.map((row, i) => [...row, ...shares((j) => masses[i][j])]),
      { foot: ['Sum', '', ...shares((j) => masses.reduce((sum, row) => sum + row[j], 0))] },
    ),
    note(
      'Effective mass, as a share of the whole, in the axes of MEFMCORD at the point of MEFMLOC. Hz supposes that the unit of time is the second.',
    ),
  ];
}

export const rootSections = ({ roots }: Summary): Content =>
  roots.map((each, i) =>
    section(
      `roots-${i + 1}`,
      (each.isBuckling ? 'Buckling' : 'Modes') + (roots.length > 1 ? `: ${each.title}` : ''),
      rootsTable(each),
    ),
  );

function complexRootsTable(roots: readonly ComplexRoot[]): Markup {
  const rows = roots.map(({ mode, real, imaginary, frequency, damping }) => [
    `Mode ${mode}`,
    ...[real, imaginary, frequency, damping].map((value) => shortNumber(value, 6)),
  ]);
  return table(['Complex root', 'Real', 'Imaginary', 'Frequency, Hz', 'Damping coefficient'], rows);
}

export const responseSections = ({ responses }: Summary): Content =>
  responses.map(({ title, roots, plots, unplotted }, i) =>
    section(
      `response-${i + 1}`,
      title,
      roots.length > 0 && complexRootsTable(roots),
      markup`<div class="plots">${plots.map(figureOf)}</div>`,
      plots.length > 0 &&
        note('Of the points and elements that the deck asks for, in the axes of the F06.'),
      unplotted > 0 &&
        note(`${counted(unplotted, 'more table')} not plotted. --csv writes them all.`),
    ),
  );

function massTable({ mass, centre, inertia, principalInertias }: MassProperties): Content {
  const size = Math.max(...principalInertias);
  const radius = Math.sqrt(size / mass) + Math.hypot(...centre);
  return [
    table(
      ['', ...AXES],
      [
        ['Mass', shortNumber(mass, 6), '', ''],
        ['Centre of gravity', ...numbers(centre, radius)],
        ...AXES.map((axis, i) => [
          `Inertia, ${axis}`,
          ...numbers(inertia.slice(3 * i, 3 * i + 3), size),
        ]),
      ],
    ),
    note(
      `In basic axes, before WTMASS. The inertia tensor is about the centre of gravity; its principal values are ${numbers(principalInertias).join(', ')}.`,
    ),
  ];
}

export function modelSections({ model }: Summary): Content {
  if (!model) return undefined;
  const counts = [...model.elements].map(([type, count]) => [type, count.toLocaleString('en-US')]);
  return markup`<div class="pair">
    ${model.mass && section('mass', 'Mass properties', model.mass.mass ? massTable(model.mass) : note('The model has no mass at its grids.'))}
    ${section('model', 'Elements', table(['Type', 'Number'], counts))}
  </div>`;
}

/** Without the file's folder, which is no business of those who are sent the report. */
const placeText = ({ file, line, card, field }: Place): string =>
  [basename(file), line > 0 && `line ${line}`, card, field].filter(Boolean).join(', ');

/** `canShow` says whether there is a 3D view to point in. */
export function messageSection(summary: Summary, areErrors: boolean, canShow: boolean): Content {
  const { messages, count } = summary;
  const items = messages.flatMap(({ severity, code, message, place, grids, elements }, i) => {
    if ((severity === 'error') !== areErrors) return [];
    const isMarked = canShow && Boolean(grids?.length || elements?.length);
    const label = { error: `Error ${code}`, warning: 'Warning', information: 'Note' }[severity];
    return markup`<li>
      <span class="status ${severity}">${label}</span>
      <div>${message}${place && markup`<small>${placeText(place)}</small>`}</div>
      ${isMarked && markup`<a href="#viewer" data-marks="${i}">Show</a>`}
    </li>`;
  });
  const unlisted = (areErrors ? count.error : count.warning + count.information) - items.length;
  const list = [
    markup`<ul class="messages">${items}</ul>`,
    unlisted > 0 && note(`${counted(unlisted, 'more message')} not listed.`),
  ];
  if (areErrors) return items.length > 0 && section('errors', 'Why the run failed', list);
  return section(
    'messages',
    'Warnings and notes',
    items.length > 0 ? list : note('There are none.'),
  );
}
