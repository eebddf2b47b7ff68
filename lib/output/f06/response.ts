// The tables of the dynamic solutions, as Nastran prints them.
import type { Subcase } from '../../deck/subcase.js';
import {
  isComplex,
  type ComplexRoot,
  type History,
  type PointRows,
} from '../../recovery/history.js';
import { hasPosition, linearColumns, vonMisesColumn } from '../../recovery/response/probe.js';
import type { ElementTable } from '../../recovery/tables.js';
import { forEachMember, isPolar, isSort2, type Member } from '../nastran/history-rows.js';
import type { Printer } from '../text/printer.js';
import { printTitles } from './frame.js';
import { componentHeading, gap, spaced } from './layout.js';
import { columnNames, elementTitle, pointName } from './response-headings.js';

const TITLES: Readonly<Record<PointRows['quantity'], string>> = {
  displacement: 'DISPLACEMENT VECTOR',
  velocity: 'VELOCITY VECTOR',
  acceleration: 'ACCELERATION VECTOR',
  solutionDisplacement: 'DISPLACEMENT VECTOR',
  solutionVelocity: 'VELOCITY VECTOR',
  solutionAcceleration: 'ACCELERATION VECTOR',
  appliedLoad: 'LOAD VECTOR',
  nonlinearLoad: 'NON-LINEAR-FORCE VECTOR',
  spcForce: 'FORCES OF SINGLE-POINT CONSTRAINT',
  mpcForce: 'FORCES OF MULTIPOINT CONSTRAINT',
};
const RANDOM_TITLES: Partial<Record<History['kind'], string>> = {
  psd: '( POWER SPECTRAL DENSITY FUNCTION )',
  rms: '( ROOT MEAN SQUARE )',
  crossings: '( NUMBER OF ZERO CROSSINGS )',
};
const CELL = 15;
const ZERO = '   0.0'.padEnd(CELL);

const centred = (out: Printer, text: string): Printer =>
  out.at(Math.max(1, (128 - text.length) >> 1), text);

function printSubcase(out: Printer, subcase: Subcase): void {
  out.lines('', '', ` OUTPUT FOR SUBCASE ${String(subcase.id).padStart(8)}`);
  printTitles(out, subcase);
}

type PrintCells = (out: Printer, values: Float64Array, first: number, count: number) => unknown;

const printValues: PrintCells = (out, values, first, count) => out.cells(values, first, count);

const printPhases: PrintCells = (out, degrees, first, count) => {
  for (let i = first; i < first + count; i++)
    if (degrees[i] === 0 || Number.isNaN(degrees[i])) out.cells(degrees, i, 1);
    else out.fixed(degrees[i], 9, 4).blank(CELL - 9);
};

const axisName = ({ kind }: History): string => (kind === 'transient' ? 'TIME' : 'FREQUENCY');

function printHeading(
  out: Printer,
  history: History,
  step: number,
  member: Member,
  title: string,
): void {
  const { kind, table, roots } = history;
  const root = roots?.[step];
  printSubcase(out, history.loadCase);
  if (isSort2(history))
    out
      .text('layout' in table ? '      ELEMENT-ID =' : '      POINT-ID =')
      .integer(member.id, 'layout' in table ? 8 : 10)
      .end();
  else if (root)
    out
      .text('      COMPLEX EIGENVALUE =')
      .real(root.real, 14, 6)
      .text(',')
      .real(root.imaginary, 14, 6)
      .end();
  else if (kind !== 'rms' && kind !== 'crossings')
    out
      .text(`      ${axisName(history)} =`)
      .real(history.at[step], 14, 6)
      .end();
  if (root && table.quantity === 'displacement')
    centred(out, `${spaced('COMPLEX EIGENVECTOR')}   NO.${String(root.mode).padStart(11)}`);
  else centred(out, title);
  if (isComplex(history)) centred(out, isPolar(history) ? '(MAGNITUDE/PHASE)' : '(REAL/IMAGINARY)');
  const random = RANDOM_TITLES[kind];
  if (random) centred(out, random);
  out.end();
}

/** The first field of a row, after the carriage control that sets a pair of lines apart. */
function printLead(
  out: Printer,
  history: History,
  sort2: boolean,
  step: number,
  id: number,
  isPair: boolean,
): void {
  if (!sort2)
    return void out
      .text(isPair ? '0' : ' ')
      .integer(id, 13)
      .blank(1);
  if (!isPair) return void out.cells(history.at, step, 1);
  out.text('0');
  if (history.at[step] === 0) out.text(ZERO.slice(1));
  else out.real(history.at[step], CELL - 1, 6);
}

function printPoints(out: Printer, history: History, { quantity, kinds }: PointRows): void {
  const sort2 = isSort2(history);
  const name = `${isComplex(history) ? 'COMPLEX ' : ''}${TITLES[quantity]}`;
  const title = spaced(name) + (quantity.startsWith('solution') ? '   (SOLUTION SET)' : '');
  const first = sort2
    ? history.kind === 'transient'
      ? '       TIME'
      : '      FREQUENCY'
    : '      POINT ID.';
  const printSecond = isPolar(history) ? printPhases : printValues;
  const types = kinds.map((kind) => `     ${kind}   `);
  forEachMember(history, (step, member, { real, imaginary }, at, opens) => {
    if (opens) {
      printHeading(out, history, step, member, title);
      out.lines(`${first.padEnd(18)}TYPE${gap(10)}${componentHeading(13)}`);
    }
    const count = kinds[member.first] === 'G' ? 6 : 1;
    printLead(out, history, sort2, step, member.id, imaginary !== undefined);
    out.text(types[member.first]).cells(real, at, count).end();
    if (!imaginary) return;
    printSecond(out.blank(24), imaginary, at, count);
    out.end();
  });
}

function printElements(out: Printer, history: History, table: ElementTable, system: number): void {
  const { kind } = history;
  const { layout, width } = table;
  const sort2 = isSort2(history);
  const names = columnNames(table);
  const equivalent = kind === 'psd' || kind === 'rms' ? vonMisesColumn(table) : undefined;
  const columns =
    kind === 'transient'
      ? names.flatMap((name, i) => (name ? i : []))
      : [
          ...(hasPosition(layout) ? [0] : []),
          ...linearColumns(layout),
          ...(equivalent ? [equivalent] : []),
        ];
  const point = pointName(table);
  const printSecond = isPolar(history) ? printPhases : printValues;
  forEachMember(history, (step, member, { real, imaginary }, start, opens) => {
    if (opens) {
      printHeading(out, history, step, member, elementTitle(history, table, system));
      out.text((sort2 ? axisName(history) : 'ELEMENT ID').padStart(14).padEnd(CELL));
      out.text((point ?? '').padStart(9));
      out.lines(columns.map((i) => names[i].padStart(CELL)).join(''));
    }
    for (let k = 0, at = start; k < member.rows; k++, at += width) {
      const label = table.points[member.first + k];
      printLead(out, history, sort2, step, member.id, imaginary !== undefined);
      if (!point) out.blank(9);
      else if (point === 'END') out.text('AB'[label].padStart(9));
      else if (label === 0 && !layout.startsWith('beam')) out.text('CENTER'.padStart(9));
      else out.integer(label, 9);
      for (const i of columns) out.cells(real, at + i, 1);
      out.end();
      if (!imaginary) continue;
      out.blank(24);
      for (const i of columns) printSecond(out, imaginary, at + i, 1);
      out.end();
    }
  });
}

/** `system` is that of STR_CID, or -1. */
export function printHistory(out: Printer, history: History, system: number): void {
  const { table } = history;
  if ('layout' in table) printElements(out, history, table, system);
  else printPoints(out, history, table);
}

export function printComplexRoots(
  out: Printer,
  subcase: Subcase,
  roots: readonly ComplexRoot[],
): void {
  printSubcase(out, subcase);
  out.at(40, spaced('COMPLEX EIGENVALUE SUMMARY'));
  out.lines(
    '0                ROOT     EXTRACTION                  EIGENVALUE                     FREQUENCY              DAMPING',
    '                  NO.        ORDER             (REAL)           (IMAG)                (CYCLES)            COEFFICIENT',
  );
  for (const { mode, real, imaginary, frequency, damping } of roots) {
    out.integer(mode, 23).integer(mode, 12).real(real, 22, 6).real(imaginary, 17, 6);
    out.real(frequency, 22, 6).real(damping, 22, 6).end();
  }
}
