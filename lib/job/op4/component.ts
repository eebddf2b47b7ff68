// What SOL 31 writes unasked: its checks, and its output transformation matrices.
import {
  printComponent,
  printDenseMatrix,
  printFreeRoots,
  printModeShares,
  printPreloadStiffness,
  printUserInCards,
} from '../../formats/f06/component.js';
import { printCaseHeading } from '../../formats/f06/frame.js';
import { printGridTable } from '../../formats/f06/grid-tables.js';
import { COMPONENT_NAMES } from '../../formats/f06/layout.js';
import { printDescriptions } from '../../formats/otm/descriptions.js';
import {
  elementRows,
  gridRows,
  TRANSFORMATIONS,
  type Rows,
  type Transformation,
} from '../../formats/otm/rows.js';
import { asColumn, columnsOf, takeRows } from '../../linalg/dense.js';
import { elasticGrounding, type ComponentLoads } from '../../recovery/component.js';
import { gridTable } from '../../recovery/grids.js';
import { SIX } from '../../recovery/mass-properties.js';
import { boundaryFactors } from '../../recovery/participation.js';
import type { Quantity } from '../../deck/subcase.js';
import type { Component } from '../../solutions/craig-bampton.js';
import type { EigenSolution } from '../../solutions/eigen.js';
import type { ResultVector } from '../../solutions/result.js';
import { allOf, type Run } from '../output.js';
import { isPrinted, writeResults } from '../result-output.js';
import type { MatrixFiles } from './files.js';
import { writeRecoveryMatrices } from './recovery-matrices.js';

/** Round-off leaves about 1e-14. */
const GROUNDED = 1e-9;

interface Reduced {
  readonly roots: EigenSolution;
  readonly component: Component;
  readonly loads: ComponentLoads;
}

function printMatrices({ structure, report }: Run, { roots, component, loads }: Reduced): void {
  const p = structure.model.parameters;
  const on = (set: 'A' | 'L', columns: readonly Float64Array[]): Float64Array[] => {
    const members = component.sets.members(set);
    return columns.map((column) => takeRows(asColumn(column), members).data);
  };
  const wanted: [unknown, string, () => Float64Array[]][] = [
    [p.PRTDLR, 'DLR', () => columnsOf(component.Dlr)],
    [p.PRTKXX, 'KXX', () => columnsOf(component.Kxx)],
    [p.PRTMXX, 'MXX', () => columnsOf(component.Mxx)],
    [p.PRTCGLTM, 'CG_LTM', () => columnsOf(loads.netAccelerations)],
    [p.PRTIFLTM, 'IF_LTM', () => columnsOf(loads.interfaceForces)],
    [p.PRTPHIXA, 'PHIXA', () => on('A', component.phiX)],
    [p.PRTPHIZL, 'PHIZL', () => on('L', component.phiZ)],
    [
      p.MPFOUT === 'R',
      'OF PARTICIPATION FACTORS, R-SET BY MODE',
      () => boundaryFactors(component, roots.modes),
    ],
  ];
  for (const [, name, make] of wanted.filter(([isOn]) => isOn)) {
    const columns = make();
    printDenseMatrix(report.f06, name, {
      columns: columns.length,
      column: (j) => ({ values: columns[j] }),
    });
  }
}

function captionOf(
  { structure: { numbering } }: Run,
  { sets, phiX, phiZ }: Component,
  j: number,
): string {
  const boundary = sets.members('R');
  const padded = (value: number, width: number): string => String(value).padStart(width);
  const dof = boundary[j < phiX.length ? j : j - phiX.length];
  const meaning =
    j >= boundary.length && j < phiX.length
      ? `modal acceleration for mode${padded(j - boundary.length + 1, 9)}`
      : `boundary ${j < phiX.length ? 'acceleration' : 'displacement'} for grid` +
        `${padded(numbering.grids.ids[numbering.gridOf[dof]], 8)} component ${numbering.componentOf(dof) + 1}`;
  return `CRAIG-BAMPTON DOF${padded(j + 1, 9)} OF${padded(phiZ.length, 9)} (${meaning})`;
}

/** Prints the tables of every column, and gathers them by quantity. */
function recoverTransformations(
  run: Run,
  { roots, component }: Reduced,
): Map<Quantity, Transformation> {
  const { numbering, model } = run.structure;
  const parts = new Map<Quantity, { labels: string[]; pieces: Float64Array[][] }>();
  let column = 0;
  const gather = (quantity: Quantity, rows: Rows): void => {
    const part = parts.get(quantity) ?? { labels: [], pieces: [] };
    parts.set(quantity, part);
    (part.pieces[column] ??= []).push(rows.values);
    if (column === 0) for (const label of rows.labels()) part.labels.push(label);
  };
  function* columns(): Generator<ResultVector> {
    for (column = 0; column < component.phiZ.length; column++)
      yield { ...component.resultOf(column), caption: captionOf(run, component, column) };
  }
  const gatherer = allOf([
    {
      gridTable: (_, table) => gather(table.quantity, gridRows(table, model.grids)),
      elementTable: (_, table) => gather(table.quantity, elementRows(table)),
    },
  ]);
  writeResults(run, { length: component.phiZ.length, [Symbol.iterator]: columns }, gatherer);

  const request = roots.eigenCase.loadCase.requests.acceleration;
  for (column = 0; request && column < component.phiX.length; column++) {
    const table = gridTable(numbering, 'acceleration', component.phiX[column], request);
    gather('acceleration', gridRows(table, model.grids));
    if (!isPrinted(run, request)) continue;
    const numbers = [column + 1, component.phiX.length].map((number) => String(number).padStart(9));
    const result = {
      ...roots.modes[0],
      caption: `CRAIG-BAMPTON ACCEL OTM COL${numbers.join(' OF')}`,
    };
    printCaseHeading(run.report.f06, result);
    printGridTable(run.report.f06, table, model.grids, result, false);
  }
  return new Map([...parts].filter(([, { labels }]) => labels.length > 0));
}

function writeTransformations(run: Run, reduced: Reduced, files: MatrixFiles): void {
  const found = recoverTransformations(run, reduced);
  const sizes = { boundary: reduced.component.Krr.rows, modes: reduced.roots.modes.length };
  for (const file of [8, 9]) {
    const matrices = TRANSFORMATIONS.filter((kind) => kind.file === file).flatMap((kind) => {
      const transformation = found.get(kind.quantity);
      return transformation ? { ...kind, ...transformation } : [];
    });
    if (matrices.length === 0) continue;
    for (const { name, labels, pieces } of matrices) {
      const values = new Float64Array(labels.length);
      const column = (j: number): { values: Float64Array } => {
        pieces[j].reduce((at, piece) => (values.set(piece, at), at + piece.length), 0);
        return { values };
      };
      files.write(file, { name, rows: labels.length, columns: pieces.length, form: 2, column });
    }
    printDescriptions(
      run.report.files.create(`OT${file}`),
      files.nameOf(file),
      matrices,
      sizes,
      run.structure.model.parameters.OTMSKIP,
    );
  }
}

/** A preload resists a rigid rotation, as tension does a string's, without grounding anything. */
function checkGrounding({ structure, report }: Run, { roots, component, loads }: Reduced): void {
  const { groundingRatio, groundingEnergy } = loads.checks;
  const resisted = SIX.filter((k) => groundingRatio[k] > GROUNDED);
  const elastic =
    roots.eigenCase.preload && resisted.length > 0
      ? elasticGrounding(structure, component)
      : groundingRatio;
  printPreloadStiffness(
    report.f06,
    resisted
      .filter((k) => elastic[k] <= GROUNDED)
      .map((k) => [COMPONENT_NAMES[k], groundingEnergy[k]]),
  );
  const grounded = resisted.filter((k) => elastic[k] > GROUNDED).map((k) => COMPONENT_NAMES[k]);
  if (grounded.length > 0)
    structure.diagnostics.warn(
      `the component is grounded in ${grounded.join(', ')}: a rigid motion of its boundary takes force`,
    );
}

export function writeComponent(run: Run, reduced: Reduced, files: MatrixFiles): void {
  const { model, diagnostics } = run.structure;
  const { parameters } = model;
  const { component, loads, roots } = reduced;
  const { freeRoots, shares } = component;
  if (freeRoots) printFreeRoots(run.report.f06, freeRoots);
  if (shares && parameters.CBESE) printModeShares(run.report.f06, shares, parameters.CBESE.set);
  printComponent(run.report.f06, loads, parameters.WTMASS);
  checkGrounding(run, reduced);
  printMatrices(run, reduced);
  const place = parameters.places.get('CUSERIN');
  if (place) {
    printUserInCards(run.report.f06, model, component.sets, roots.modes.length);
    const units = ['KXX', 'MXX'].map(
      (name) => run.deck.matrices.requests.find((request) => request.name === name)?.file,
    );
    if (parameters.EXTOUT.form !== 'DMIGPCH' && (units[0] === undefined || units[0] !== units[1]))
      diagnostics.warn(
        'the CUSERIN cards need an OUTPUT4 statement that writes KXX and MXX to one unit',
        place,
      );
  }
  writeTransformations(run, reduced, files);
  writeRecoveryMatrices(run, component, files);
}
