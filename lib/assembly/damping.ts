// The G-set matrices of the equations of motion, and what each one multiplies.
import { SparseBuilder, termCount, type SparseMatrix } from '../linalg/sparse.js';
import { sumOf } from '../linalg/complex-quadratic.js';
import type { DirectTerm } from '../model/direct-matrices.js';
import { subgroup } from '../model/dynamics/dampers.js';
import type { Dynamics } from '../model/dynamics/plan.js';
import type { ElementGroup } from '../model/elements/groups.js';
import type { Formed } from './formed.js';
import { assembleStiffness } from './matrices.js';
import type { Structure } from './structure.js';
import { walkersOf } from './walker.js';

export type Order = 0 | 1 | 2;

/** How something enters the equations: factor × (i if imaginary) × a derivative of the motion. */
export interface Weight {
  readonly factor: number;
  readonly order: Order;
  readonly isImaginary?: boolean;
}

export interface Operator extends Weight {
  readonly matrix: SparseMatrix;
  /** Whether it is damping of the elements that acts only where their stiffness does. */
  readonly isOfElements?: boolean;
  /** What the damping was summed from. Beside stiff elements it has the round-off that the stiffness has. */
  readonly formed?: Formed;
  /** The same as two terms: the damping of bushings in directions that have stiffness, and the rest. */
  readonly split?: () => readonly [Operator, Operator];
}

/** The structure with other elements in place of its own. */
function withGroups(structure: Structure, groups: readonly ElementGroup[]): Structure {
  const parameters = { ...structure.model.parameters, CK1: 1 };
  const model = { ...structure.model, parameters, groups, matrixElements: [] };
  return { ...structure, model, walkers: walkersOf(model, structure.numbering) };
}

/** Structural damping is a complex stiffness, or in time the viscous damping that equals it at `radians`. */
export const structuralWeight = ({ kind }: Dynamics, g: number, radians: number): Weight =>
  kind === 'transient'
    ? { factor: radians > 0 ? g / radians : 0, order: 1 }
    : { factor: g, order: 0, isImaginary: true };

export const counts = ({ matrix, factor }: Operator): boolean =>
  factor !== 0 && termCount(matrix) > 0;

/** Those of DMIG or TF terms. */
export function directOperators(
  { numbering }: Structure,
  terms: readonly DirectTerm[],
  order: Order,
  isSymmetric = false,
): Operator[] {
  return (['real', 'imaginary'] as const).map((part) => {
    const sum = new SparseBuilder(numbering.size, numbering.size, isSymmetric);
    for (const term of terms) {
      const [i, j] = [numbering.dofOf(term.row), numbering.dofOf(term.column)];
      sum.add(i, j, term[part] / (isSymmetric && i !== j ? 2 : 1));
    }
    return { matrix: sum.build(), factor: 1, order, isImaginary: part === 'imaginary' };
  });
}

export interface Damping {
  /** Of the dampers and bushings, and B2GG. */
  readonly Bgg: SparseMatrix;
  /** The stiffness of each element times its GE, and K42GG. */
  readonly K4gg: SparseMatrix;
  /** What each was summed from. */
  readonly viscous: Formed;
  readonly split: Operator['split'];
  readonly formed: Formed;
}

/** The bushings that have B, and K wherever they have it, and the other bushings. */
function bySpringing(
  groups: readonly ElementGroup[],
  viscous: ElementGroup | undefined,
): (ElementGroup | undefined)[] {
  const elastic = groups.find((group) => group.family === 'bush');
  if (!elastic || viscous?.family !== 'bush') return [];
  const lists: number[][] = [[], []];
  viscous.sections.forEach(({ k: b }, position) => {
    const { k } = elastic.sections[position];
    if (b.some(Boolean))
      lists[Number(b.some((each, i) => each !== 0 && k[i] === 0))].push(position);
  });
  return lists.map((list) => (list.length > 0 ? subgroup(viscous, list) : undefined));
}

export function assembleDamping(structure: Structure, dynamics: Dynamics): Damping {
  const { numbering, model } = structure;
  const { dampers, bushings, structural } = dynamics;
  const { B2GG, K42GG } = model.directTerms;
  const { CK1 } = model.parameters;
  const formedOf = (
    parts: [ElementGroup | undefined, number][],
    given: readonly DirectTerm[],
  ): Formed => ({
    parts: parts.flatMap(([group, factor]) =>
      group ? [[withGroups(structure, [group]), factor] as const] : [],
    ),
    rest: directOperators(structure, given, 0, true)[0].matrix,
  });
  const sum = ({ parts, rest }: Formed): SparseMatrix =>
    sumOf(numbering.size, [
      ...parts.map(([part, factor]) => [assembleStiffness(part), factor] as const),
      [rest, 1],
    ]);
  const viscousWith = (bush: ElementGroup | undefined): Formed =>
    formedOf([[bush, 1], ...dampers.map(({ group }): [ElementGroup, number] => [group, 1])], B2GG);
  const viscous = viscousWith(bushings?.viscous);
  const [sprung, loose] = bySpringing(model.groups, bushings?.viscous);
  const termOf = (formed: Formed): Operator => ({
    matrix: sum(formed),
    formed,
    factor: 1,
    order: 1,
  });
  const split: Operator['split'] =
    sprung &&
    (() => [
      { ...termOf(formedOf([[sprung, 1]], [])), isOfElements: true },
      termOf(viscousWith(loose)),
    ]);
  const formed = formedOf(
    [
      [bushings?.structural, CK1],
      ...structural.map(({ group, ge }): [ElementGroup, number] => [group, ge * CK1]),
    ],
    K42GG,
  );
  return { Bgg: sum(viscous), K4gg: sum(formed), viscous, split, formed };
}

/** All but the transfer functions and the modal damping, which a subcase selects. */
export function operatorsOf(
  structure: Structure,
  dynamics: Dynamics,
  Kgg: SparseMatrix,
  Mgg: SparseMatrix,
  { Bgg, K4gg, viscous, split, formed }: Damping,
): Operator[] {
  const { parameters, directTerms } = structure.model;
  const { G, W3, W4, ALPHA1, ALPHA2 } = parameters;
  const all: Operator[] = [
    { matrix: Kgg, factor: 1, order: 0 },
    { matrix: Mgg, factor: 1, order: 2 },
    { matrix: Bgg, formed: viscous, split, factor: 1, order: 1 },
    { matrix: Mgg, factor: ALPHA1, order: 1 },
    { matrix: Kgg, factor: ALPHA2, order: 1 },
    { matrix: Kgg, ...structuralWeight(dynamics, G, W3) },
    { matrix: K4gg, isOfElements: true, formed, ...structuralWeight(dynamics, 1, W4) },
    ...directOperators(structure, directTerms.K2PP, 0),
    ...directOperators(structure, directTerms.B2PP, 1),
    ...directOperators(structure, directTerms.M2PP, 2),
  ];
  return all.filter(counts);
}
