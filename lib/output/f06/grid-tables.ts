import type { Numbering } from '../../dofs/numbering.js';
import type { Grids } from '../../model/grids.js';
import type { BalanceSource, GridBalance, GridTable } from '../../recovery/tables.js';
import type { ResultVector } from '../../solutions/result.js';
import type { Printer } from '../text/printer.js';
import {
  componentHeading,
  dashes,
  E14,
  gap,
  printCells,
  printSummary,
  real,
  repeat,
  SHORT_ZERO,
  spaced,
  usualSummary,
} from './layout.js';

const TITLES = {
  displacement: gap(55) + spaced('DISPLACEMENTS'),
  acceleration: gap(55) + spaced('ACCELERATIONS'),
  appliedLoad: `${gap(53)}A P P L I E D    F O R C E S`,
  spcForce: gap(58) + spaced('SPC FORCES'),
  mpcForce: gap(58) + spaced('MPC FORCES'),
};
const TRANSFORMATION_TITLES = {
  displacement: gap(49) + spaced('CB DISPLACEMENT OTM'),
  acceleration: gap(49) + spaced('CB ACCELERATION OTM'),
  appliedLoad: gap(47) + spaced('CB BOUNDARY FORCE OTM'),
  spcForce: gap(52) + spaced('CB SPC FORCE OTM'),
  mpcForce: gap(52) + spaced('CB MPC FORCE OTM'),
};
const TOTALS = {
  appliedLoad: ' APPLIED FORCE TOTALS:',
  spcForce: '     SPC FORCE TOTALS:',
  mpcForce: '     MPC FORCE TOTALS:',
};
const IN_GLOBAL = '(in global coordinate system at each grid)';
const NO_TOTALS = ' not printed since all grids do not have the same global coordinate system';
const SIX = repeat(6, SHORT_ZERO);

/** Components can be added up only where all the grids measure them along the same axes. */
function shareAxes(grids: Grids, chosen: ArrayLike<number> & Iterable<number>): boolean {
  for (const grid of chosen)
    if (grids.displacementSystem[grid] !== grids.displacementSystem[chosen[0]]) return false;
  return true;
}

export function printGridTable(
  out: Printer,
  table: GridTable,
  grids: Grids,
  { mode, caption }: ResultVector,
  alwaysTotals: boolean,
): void {
  const { quantity, values } = table;
  const isShape = mode !== undefined && quantity === 'displacement';
  const titles = caption ? TRANSFORMATION_TITLES : TITLES;
  out.lines(isShape ? gap(57) + spaced('EIGENVECTOR') : titles[quantity]).at(46, IN_GLOBAL);
  out.at(11, `GRID     COORD      ${componentHeading(12)}`).at(21, 'SYS');
  const totals = new Float64Array(6);
  table.grids.forEach((grid, row) => {
    let isZero = true;
    for (let i = 0; i < 6; i++) {
      totals[i] += values[6 * row + i];
      isZero &&= values[6 * row + i] === 0;
    }
    if (isZero && quantity in TOTALS) return;
    out.integer(grids.ids[grid], 15).integer(grids.displacementSystem[grid], 9);
    printCells(out, grids.components[grid] === 6 ? SIX : [SHORT_ZERO], values, 6 * row).end();
  });
  printSummary(out, { rows: table.grids.length, width: 6, values }, usualSummary(SIX));
  if (quantity === 'displacement' || quantity === 'acceleration') return;
  out.at(25, dashes(6)).text(TOTALS[quantity]);
  if (alwaysTotals || shareAxes(grids, table.grids))
    printCells(out.blank(2), SIX, totals)
      .end()
      .at(quantity === 'appliedLoad' ? 3 : 5, '(for output set)');
  else out.text(NO_TOTALS).end();
}

/** `forces` are the SPC forces on the G-set, and `dofs` those that AUTOSPC holds. */
export function printAutomaticForces(
  out: Printer,
  numbering: Numbering,
  dofs: Int32Array,
  forces: Float64Array,
  listEach: boolean,
): void {
  const { grids, gridOf } = numbering;
  const [largest, totals, cells] = [
    new Float64Array(6),
    new Float64Array(6),
    repeat(6, real(15, 6)),
  ];
  out.lines('', '');
  if (listEach)
    out
      .at(55, "SPC Forces on AUTOSPC'd DOF's")
      .at(48, IN_GLOBAL)
      .at(58, 'GRID   COMP      VALUE')
      .lines('', '');
  for (const dof of dofs) {
    const component = numbering.componentOf(dof);
    largest[component] = Math.max(largest[component], Math.abs(forces[dof]));
    totals[component] += forces[dof];
    if (listEach)
      out
        .integer(grids.ids[gridOf[dof]], 62)
        .integer(component + 1, 7)
        .real(forces[dof], 15, 6)
        .end();
  }
  out.at(52, "SPC Force Summary on AUTOSPC'd DOF's").at(49, IN_GLOBAL);
  if (!listEach)
    out.at(
      8,
      "For detailed information on the SPC forces for the AUTOSPC DOF's, set field 7 (AUTOSPC_SPCF) on the PARAM AUTOSPC entry to Y",
    );
  out.end().at(30, componentHeading(13)).end();
  printCells(out.text(' ABS AUTOSPC FORCES  :'), cells, largest)
    .end()
    .text(' AUTOSPC FORCE TOTALS:');
  if (
    shareAxes(
      grids,
      dofs.map((dof) => gridOf[dof]),
    )
  )
    printCells(out, cells, totals).end().at(5, '(for output set)');
  else out.text(NO_TOTALS).end();
}

const SOURCES: Partial<Record<BalanceSource, string>> = {
  applied: 'APPLIED FORCE',
  thermal: 'MINUS EQUIV THERM LOAD',
  spc: 'SPC FORCE',
  mpc: 'MPC FORCE',
  inertia: 'INERTIA FORCE (-Mgg*Üg)',
};
const SIX_IN_FULL = repeat(6, E14);

export function printForceBalance(
  out: Printer,
  balances: Iterable<GridBalance>,
  grids: Grids,
  withSummary: boolean,
): void {
  const [imbalance, largest, where] = [new Float64Array(6), new Float64Array(6), new Int32Array(6)];
  out.lines('', '').at(43, spaced('GRID POINT FORCE BALANCE')).at(45, IN_GLOBAL).end();
  for (const { grid, rows } of balances) {
    out
      .blank(32)
      .text('FORCE BALANCE FOR GRID POINT ')
      .integer(grids.ids[grid], 8)
      .text(' IN GLOBAL COORD SYSTEM ');
    out.integer(grids.displacementSystem[grid], 8).lines('', '').at(31, componentHeading(12)).end();
    const totals = new Float64Array(6);
    for (const { source, element, force } of rows) {
      if (element === undefined) out.text(` ${SOURCES[source]}`.padEnd(24));
      else out.text(` ${source.padEnd(8)} ELEM `).integer(element, 9);
      printCells(out, SIX_IN_FULL, force).end();
      for (let i = 0; i < 6; i++) {
        totals[i] += force[i];
        largest[i] = Math.max(largest[i], Math.abs(force[i]));
      }
    }
    printCells(out.at(25, dashes(6)).text(' TOTALS                :'), SIX_IN_FULL, totals).lines(
      '',
      ' (should all be 0)',
      '',
      '',
    );
    totals.forEach(
      (total, i) =>
        Math.abs(total) >= imbalance[i] &&
        ([imbalance[i], where[i]] = [Math.abs(total), grids.ids[grid]]),
    );
  }
  if (!withSummary) return;
  out
    .at(38, 'Max abs values of force imbalance totals from above grids')
    .end()
    .at(31, componentHeading(12))
    .end();
  printCells(out.text(' Max abs imbal any grid:'), SIX_IN_FULL, imbalance).end();
  printCells(out.text(' Max abs force any grid:'), SIX_IN_FULL, largest)
    .end()
    .text(' as % of max abs force : ');
  imbalance.forEach((each, i) =>
    out.real(largest[i] > 0 ? (100 * each) / largest[i] : 0, 13, 2).text('%'),
  );
  out.end().text(' Occurs at grid*       :');
  where.forEach((id, i) => out.integer(id, i === 0 ? 10 : 14));
  out.lines('', ' (*for output set)');
}
