// Walks over a history by step (SORT1) or by point or element (SORT2), with bounded memory.
import { isComplex, type History } from '../../recovery/history.js';

/** The rows of one point or element. */
export interface Member {
  readonly id: number;
  readonly first: number;
  readonly rows: number;
}

/** The real parts or magnitudes, and the imaginary parts or phases. */
export interface Parts {
  readonly real: Float64Array;
  readonly imaginary: Float64Array | undefined;
}

/** A member's values start at `at` in the parts. `opens`: whether it begins a new table. */
export type Visit = (
  step: number,
  member: Member,
  parts: Parts,
  at: number,
  opens: boolean,
) => void;

/** How many numbers are read at once for SORT2: 16 MB. */
const AT_ONCE = 2 ** 21;

export const isPolar = (history: History): boolean =>
  isComplex(history) && history.request.describers.includes('PHASE');

/** As in Nastran, time runs down the page unless SORT1 is asked for, and frequency only with SORT2. */
export function isSort2({ kind, request: { describers } }: History): boolean {
  if (kind === 'frequency') return describers.includes('SORT2');
  return (kind === 'transient' || kind === 'psd') && !describers.includes('SORT1');
}

function membersOf({ table }: History): Member[] {
  if (!('layout' in table)) return Array.from(table.ids, (id, first) => ({ id, first, rows: 1 }));
  const members = [];
  for (let first = 0, row = 1; row <= table.rows; row++) {
    if (row < table.rows && table.elements[row] === table.elements[first]) continue;
    members.push({ id: table.elements[first], first, rows: row - first });
    first = row;
  }
  return members;
}

export const partsFor = (history: History, length: number): Parts => ({
  real: new Float64Array(length),
  imaginary: isComplex(history) ? new Float64Array(length) : undefined,
});

/** Reads the values from number `first` on. Phases are in degrees, from 0 to 360. */
export function readParts(
  history: History,
  step: number,
  { real, imaginary }: Parts,
  first = 0,
): void {
  history.read(step, 0, real, first);
  if (!imaginary) return;
  history.read(step, 1, imaginary, first);
  if (!isPolar(history)) return;
  for (let i = 0; i < real.length; i++) {
    const [x, y] = [real[i], imaginary[i]];
    if (Number.isNaN(y)) continue;
    const phase = x === 0 && y === 0 ? 0 : (Math.atan2(y, x) * 180) / Math.PI;
    real[i] = Math.hypot(x, y);
    imaginary[i] = phase < -5e-5 ? phase + 360 : Math.max(phase, 0);
  }
}

function byMember(history: History, members: readonly Member[], visit: Visit): void {
  const [steps, { width }] = [history.at.length, history.table];
  const room = AT_ONCE / (isComplex(history) ? 2 : 1);
  const all = partsFor(history, Math.min(room, steps * history.table.rows * width));
  for (let from = 0, to = 1; from < members.length; from = to++) {
    const { first } = members[from];
    const lengthTo = (end: number): number =>
      (members[end - 1].first + members[end - 1].rows - first) * width;
    while (to < members.length && lengthTo(to + 1) * steps <= room) to++;
    // Only a member that is alone can have more steps than there is room for.
    const length = lengthTo(to);
    const count = Math.floor(room / length);
    for (let start = 0; start < steps; start += count) {
      const end = Math.min(start + count, steps);
      for (let step = start, at = 0; step < end; step++, at += length) {
        const [real, imaginary] = [
          all.real.subarray(at, at + length),
          all.imaginary?.subarray(at, at + length),
        ];
        readParts(history, step, { real, imaginary }, first * width);
      }
      for (const member of members.slice(from, to))
        for (let step = start; step < end; step++)
          visit(
            step,
            member,
            all,
            (step - start) * length + (member.first - first) * width,
            step === 0,
          );
    }
  }
}

export function forEachMember(history: History, visit: Visit): void {
  const members = membersOf(history);
  if (isSort2(history)) return byMember(history, members, visit);
  const { rows, width } = history.table;
  const parts = partsFor(history, rows * width);
  for (let step = 0; step < history.at.length; step++) {
    readParts(history, step, parts);
    for (const member of members)
      visit(step, member, parts, member.first * width, member.first === 0);
  }
}
