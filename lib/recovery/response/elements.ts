// Histories of element results, through the same recovery as in statics.
import { structuralWeight, type Weight } from '../../assembly/damping.js';
import type { Structure } from '../../assembly/structure.js';
import { walkersOf } from '../../assembly/walker.js';
import { IdSet } from '../../deck/id-set.js';
import type { ElementQuantity, Request } from '../../deck/subcase.js';
import {
  addScaled,
  columnOf,
  columnsOf,
  indices,
  zeros,
  type DenseMatrix,
} from '../../linalg/dense.js';
import { subgroup, type DamperType } from '../../model/dynamics/dampers.js';
import { GROUND, type ElementGroup } from '../../model/elements/groups.js';
import {
  denseShapes,
  mapped,
  through,
  valuesOf,
  weighted,
  type Block,
  type Field,
} from '../../solutions/dynamics/fields.js';
import type { Preload, ResultVector } from '../../solutions/result.js';
import { elementTables } from '../elements.js';
import { tableLike } from '../history.js';
import type { ElementTable, Layout } from '../tables.js';
import { picking, type Motion } from './motion.js';
import { linearColumns, type Probe } from './probe.js';

/** Their margins and failure indices need the elements, so each time step is recovered in full. */
const RECOVERED_BY_STEP: readonly Layout[] = ['rodStress', 'barStress', 'beamStress', 'plyStress'];

/** The most terms of a matrix of results by mode: 1 GB. */
const MOST_TERMS = 2 ** 27;

/** The results of some elements are the sum of those of their parts: a spring, and perhaps a damper. */
interface Part extends Weight {
  readonly group: ElementGroup;
}

function freedomsOf({ numbering, model }: Structure, { nodes }: ElementGroup): Int32Array {
  const grids = [...new Set(nodes)].filter((grid) => grid !== GROUND);
  return Int32Array.from(
    grids.flatMap((grid) => numbering.freedomsOf(grid, 2 ** model.grids.components[grid] - 1)),
  );
}

export class ElementProbes {
  private readonly structure: Structure;
  private readonly result: ResultVector;

  /** `columns` is how many the blocks will have in all. */
  constructor(
    private readonly motion: Motion,
    preloads: readonly Preload[],
    private readonly quantity: ElementQuantity,
    private readonly request: Request,
    private readonly columns: number,
  ) {
    const { structure, restraint } = motion.system;
    const displacement = new Float64Array(structure.numbering.size);
    this.structure = structure;
    this.result = {
      loadCase: motion.forcing.dynamicCase.loadCase,
      sets: restraint.sets,
      displacement,
      preloads,
      reactions: () => ({ spc: displacement, mpc: displacement }),
    };
  }

  all(): Probe[] {
    const { groups, dynamics, parameters } = this.structure.model;
    const { bushings, dampers = [] } = dynamics ?? {};
    const dampingOf = (group: ElementGroup): Part[] =>
      dynamics && bushings && group.family === 'bush' && this.quantity !== 'strain'
        ? [
            { group: bushings.viscous, factor: 1, order: 1 },
            { group: bushings.structural, ...structuralWeight(dynamics, 1, parameters.W4) },
          ]
        : [];
    return [
      ...groups.flatMap((group) =>
        this.probesOf([{ group, factor: 1, order: 0 }, ...dampingOf(group)]),
      ),
      ...(this.quantity === 'force' ? dampers : []).flatMap(({ type, group }) =>
        this.probesOf([{ group, factor: 1, order: 1 }], type),
      ),
    ];
  }

  /** Gives the tables of a group for the displacement that is now in `result`. */
  private recoverer(group: ElementGroup): () => ElementTable[] {
    const { structure, result, quantity } = this;
    const walkers = walkersOf({ ...structure.model, groups: [group] }, structure.numbering);
    const [local, request] = [
      { ...structure, walkers },
      { ...this.request, members: IdSet.ALL },
    ];
    return () => [...elementTables(local, result, quantity, request)];
  }

  private probesOf(parts: readonly Part[], damper?: DamperType): Probe[] {
    const { ids } = parts[0].group;
    const requested = this.request.members.select(ids);
    if (requested.length === 0) return [];
    const isTransient = this.structure.model.dynamics?.kind === 'transient';
    return this.recoverer(subgroup(parts[0].group, [...requested]))().map((template) => {
      const table = tableLike(template);
      table.values.set(template.values.subarray(0, table.values.length));
      const own = new Set(table.elements);
      const positions = [...requested].filter((position) => own.has(ids[position]));
      const isByStep = isTransient && RECOVERED_BY_STEP.includes(table.layout);
      const columns = isByStep
        ? [...indices(table.width)]
        : [
            ...linearColumns(table.layout),
            ...(isTransient && table.layout === 'shellStress' ? [8, 9] : []),
          ];
      const each = parts
        .map((part) => ({ ...part, group: subgroup(part.group, positions) }))
        .filter(
          ({ group, factor }, i) =>
            i === 0 ||
            (factor !== 0 &&
              group.family === 'bush' &&
              group.sections.some(({ k }) => k.some(Boolean))),
        )
        .map((part) => this.partOf(part, table.rows, columns, isByStep));
      return {
        table,
        damper,
        columns,
        widest: Math.max(...each.map(({ widest }) => widest)),
        values(block) {
          const [sum, ...others] = each.map((part) => part.values(block));
          for (const other of others) addScaled(sum.data, other.data, 1);
          return sum;
        },
      };
    });
  }

  /** With fewer modes than steps, each mode is recovered once, and the steps are a matrix product. */
  private partOf(
    part: Part,
    rows: number,
    columns: readonly number[],
    isByStep: boolean,
  ): Pick<Probe, 'widest' | 'values'> {
    const { structure, result, motion } = this;
    const dofs = freedomsOf(structure, part.group);
    const pick = picking(dofs, structure.numbering.size);
    const recover = this.recoverer(part.group);
    const size = rows * columns.length;
    const recoverEach = (u: DenseMatrix): DenseMatrix => {
      const found = zeros(size, u.columns);
      columnsOf(u).forEach((column, j) => {
        for (let i = 0; i < dofs.length; i++) result.displacement[dofs[i]] = column[i];
        const [{ values, width }] = recover();
        const out = columnOf(found, j);
        for (let row = 0, p = 0; row < rows; row++)
          for (const kept of columns) out[p++] = values[row * width + kept];
      });
      return found;
    };
    const moved = motion.recovered(part.order);
    const local: Field = weighted(
      mapped(part.order === 0 ? motion.elastic(moved) : moved, (shapes) => through(pick, shapes)),
      part,
    );
    const shapes = local.reduce((sum, term) => sum + term.shapes.columns, 0);
    if (isByStep || shapes >= this.columns || shapes * Math.max(size, dofs.length) > MOST_TERMS)
      return {
        widest: Math.max(size, dofs.length),
        values: (block: Block) => recoverEach(valuesOf(local, dofs.length, block)),
      };
    const field = mapped(local, (each) => recoverEach(denseShapes(each)));
    return { widest: size, values: (block: Block) => valuesOf(field, size, block) };
  }
}
