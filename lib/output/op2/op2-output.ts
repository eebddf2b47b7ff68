// What goes to the OP2 file, and when.
import { CONROD } from '../../deck/cards/lines.js';
import type { Request } from '../../deck/subcase.js';
import { referencePoint } from '../../dofs/rigid-body.js';
import type { LoadCase } from '../../model/load-case.js';
import type { Model } from '../../model/model.js';
import type { ComplexRoot, History } from '../../recovery/history.js';
import { massProperties } from '../../recovery/mass-properties.js';
import type { ElementTable, GridBalance, GridTable } from '../../recovery/tables.js';
import type { Mode } from '../../solutions/eigen.js';
import { cyclesOf } from '../../solutions/modes/cycles.js';
import type { ResultVector } from '../../solutions/result.js';
import type { Solved } from '../../solutions/sequence.js';
import type { Output, Run } from '../events.js';
import { hasLayout, writeElementTables, type ElementFacts } from './element-results.js';
import { oversizedBeams } from './geometry/beams.js';
import { writeGeometry } from './geometry/index.js';
import { writeForceBalance, writeGridTable } from './grid-results.js';
import { LARGEST_ID, type Step } from './heading.js';
import { hasHistoryLayout, writeComplexRoots, writeHistories } from './response.js';
import { writeRoots, writeWeight } from './summaries.js';
import { Op2Writer } from './writer.js';

const isMode = (result: ResultVector): result is Mode => 'eigenvalue' in result;

/** pyNastran keeps only one table of roots for each title. */
function retitled(subcase: Step['subcase'], kind = ''): Step['subcase'] {
  const suffix = ` SUBCASE ${subcase.id}${kind}`;
  return { ...subcase, title: subcase.title.slice(0, 128 - suffix.length) + suffix };
}

class Op2Output implements Output {
  private readonly model: Model;
  private readonly takesEverything: boolean;
  private writer: Op2Writer | undefined;
  /** The tables of one quantity wait for each other, because MSC's types merge some of ours. */
  private waiting: { result: ResultVector; tables: ElementTable[] } | undefined;
  private conrods: Set<number> | undefined;
  private readonly shortfalls = new Set<string>();

  constructor(private readonly run: Run) {
    this.model = run.structure.model;
    const { PRTALL, PRTOP2, POST } = this.model.parameters;
    this.takesEverything = PRTALL || PRTOP2 || POST < 0;
  }

  results(solved: Solved): void {
    const out = this.ready();
    if (!('roots' in solved) || solved.roots.modes.length === 0) return;
    const { modes } = solved.roots;
    const { analysis, subcase } = this.stepOf(modes[0]);
    const isOneOfMany =
      this.model.plan.eigen.length > 1 || this.model.dynamics?.kind === 'complexMode';
    writeRoots(
      out,
      {
        analysis,
        subcase: isOneOfMany ? retitled(subcase, this.model.dynamics ? ' MODES' : '') : subcase,
      },
      modes,
    );
  }

  complexRoots(loadCase: LoadCase, roots: readonly ComplexRoot[]): void {
    const count = this.model.cases.length - this.model.plan.linear.length;
    writeComplexRoots(this.ready(), count > 1 ? retitled(loadCase) : loadCase, roots);
  }

  histories(histories: readonly History[]): void {
    if (!this.takes(histories[0].request)) return;
    const held = histories.filter(hasHistoryLayout);
    for (const history of histories) {
      const { table } = history;
      if ('layout' in table) this.noteAxes(table);
      if (!held.includes(history))
        this.shortfalls.add(
          `the OP2 file has no table for the ${history.kind} ${table.quantity}${'type' in table ? ` of a ${table.type}` : ''}`,
        );
    }
    if (held.length > 0) writeHistories(this.ready(), held, this.facts());
  }

  gridTable(result: ResultVector, table: GridTable, request: Request): void {
    if (this.takes(request))
      writeGridTable(this.ready(), this.stepOf(result), table, this.model.grids);
  }

  forceBalance(
    result: ResultVector,
    balances: () => Iterable<GridBalance>,
    request: Request,
  ): void {
    if (this.takes(request))
      writeForceBalance(this.ready(), this.stepOf(result), balances(), this.model.grids);
  }

  elementTable(result: ResultVector, table: ElementTable): void {
    if (!this.takes(table.request)) return;
    const { layout, type, quantity } = table;
    if (!hasLayout(table)) {
      const what = layout === 'nodal' ? 'element nodal forces' : `the ${quantity} of a ${type}`;
      this.shortfalls.add(`the OP2 file has no table for ${what}`);
      return;
    }
    this.noteAxes(table);
    if (this.waiting?.result !== result || this.waiting.tables[0].quantity !== quantity)
      this.ready();
    (this.waiting ??= { result, tables: [] }).tables.push(table);
  }

  strainEnergies(_: ResultVector, __: unknown, request: Request): void {
    if (this.takes(request)) this.shortfalls.add('the OP2 file has no table for strain energies');
  }

  finish(): void {
    const out = this.ready();
    out.close();
    const { overflows, omissions } = out;
    if (overflows.count > 0)
      this.shortfalls.add(
        `the OP2 file has infinity for values beyond single precision: ${overflows.count} in all, the first in ${overflows.block}`,
      );
    if (omissions.count > 0)
      this.shortfalls.add(
        `the OP2 file leaves out results with an ID above ${LARGEST_ID}: ${omissions.count} in all, the first in ${omissions.block}`,
      );
    // Someone who asked for nothing in this file need not be warned about it.
    const { diagnostics } = this.run.structure;
    for (const message of this.shortfalls)
      if (this.isAskedFor()) diagnostics.warn(message);
      else diagnostics.inform(message);
  }

  private noteAxes({ layout }: ElementTable): void {
    if (this.model.parameters.STR_CID >= 0 && (layout === 'shellStress' || layout === 'shellForce'))
      this.shortfalls.add(
        'the OP2 file cannot say that its shell results are in the axes of PARAM STR_CID, and a reader will take them for element axes',
      );
  }

  private facts(): ElementFacts {
    return {
      conrods: (this.conrods ??= new Set(this.run.deck.bulk.all(CONROD).map(({ eid }) => eid))),
      system: Math.max(this.model.parameters.STR_CID, -1),
    };
  }

  /** A request that names no destination goes to the F06 and here. */
  private takes({ describers }: Request): boolean {
    const isElsewhere = describers.includes('PRINT') || describers.includes('PUNCH');
    return this.takesEverything || describers.includes('PLOT') || !isElsewhere;
  }

  private isAskedFor(): boolean {
    const requests = this.model.cases.flatMap(({ requests }) => Object.values(requests));
    return this.takesEverything || requests.some((request) => request?.describers.includes('PLOT'));
  }

  private stepOf(result: ResultVector): Step {
    const subcase = result.loadCase;
    if (!isMode(result)) return { analysis: 'statics', subcase };
    const { mode, eigenvalue } = result;
    const analysis = this.run.deck.solution === 'buckling' ? 'buckling' : 'modes';
    return { analysis, subcase, root: { mode, eigenvalue, cycles: cyclesOf(eigenvalue) } };
  }

  /** The file, with all that came before now written. */
  private ready(): Op2Writer {
    const out = (this.writer ??= this.open());
    if (!this.waiting) return out;
    const { result, tables } = this.waiting;
    this.waiting = undefined;
    writeElementTables(out, this.stepOf(result), tables, this.facts());
    return out;
  }

  /** Not before there is a solution, so that a run that has none leaves no file. */
  private open(): Op2Writer {
    const { deck, structure, report } = this.run;
    const { grids, parameters, cases } = this.model;
    const out = new Op2Writer(report.files.createBinary('OP2'));
    for (const card of writeGeometry(out, { bulk: deck.bulk, model: this.model }))
      this.shortfalls.add(`the OP2 file leaves out the ${card} elements`);
    for (const pid of oversizedBeams(this.model))
      this.shortfalls.add(
        `the OP2 file leaves out beam property ${pid}: it has room for 11 stations`,
      );
    const { GRDPNT } = parameters;
    if (GRDPNT >= 0 && this.isAskedFor())
      writeWeight(
        out,
        { analysis: 'statics', subcase: cases[0] },
        massProperties(structure, referencePoint(grids, GRDPNT)),
        grids.indexOf(GRDPNT) < 0 ? 0 : GRDPNT,
      );
    return out;
  }
}

export function op2Outputs(run: Run): Output[] {
  return [new Op2Output(run)];
}
