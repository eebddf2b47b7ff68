// SOL 107 to 112: preloads, real modes, and then the response of each group of subcases.
import {
  assembleDamping,
  counts,
  directOperators,
  operatorsOf,
  type Damping,
  type Order,
} from '../../assembly/damping.js';
import { assembleMass, assembleStiffness } from '../../assembly/matrices.js';
import type { Structure } from '../../assembly/structure.js';
import { parametersOf, type Parameters } from '../../deck/parameters.js';
import { AnalysisError, Code, Diagnostics, summarise } from '../../diagnostics.js';
import type { Complex } from '../../linalg/complex.js';
import { termCount } from '../../linalg/sparse.js';
import type { DynamicGroup, Dynamics } from '../../model/dynamics/plan.js';
import type { EigenCase } from '../../model/plan.js';
import { modeBlocks, solveComplexModes } from '../complex-modes/complex-modes.js';
import type { EigenSolution } from '../eigen.js';
import { harmonicBlocks } from '../frequency-response/harmonic.js';
import { solveModes } from '../modes/modes.js';
import { stiffened } from '../preload/preload.js';
import { checkedRoots } from '../reduction/blurred-forces.js';
import { Flexibility } from '../reduction/flexibility.js';
import type { Observer } from '../reduction/steps.js';
import type { Preload } from '../result.js';
import type { Solved } from '../sequence.js';
import { byRelief, structureFor } from '../statics/own-parameters.js';
import { solveStatics } from '../statics/statics.js';
import { outputTimes, transientBlocks } from '../transient-response/transient.js';
import { directSystem, refuseLoadedMechanisms } from './direct.js';
import { chosenSteps, type Block } from './fields.js';
import { forcingOf, type Forcing } from './forcing.js';
import { freedomsOf, heldBy } from './freedoms.js';
import { modalSystem } from './modal.js';
import type { MotionSystem } from './system.js';

/** Subcases that are solved together. Nothing is computed until the blocks are asked for. */
export interface Response {
  readonly system: MotionSystem;
  readonly preloads: readonly Preload[];
  readonly forcings: readonly Forcing[];
  /** The times, frequencies or mode numbers that are solved, and those that each subcase gives. */
  readonly solved: Float64Array;
  readonly given: readonly Float64Array[];
  readonly roots?: readonly Complex[];
  /** One block for each subcase, with so many steps. */
  blocks(count: number): Iterable<readonly Block[]>;
}

type Solving = Omit<Response, 'system' | 'preloads'>;

function* alone(blocks: Iterable<Block>): Generator<Block[]> {
  for (const block of blocks) yield [block];
}

function givenSteps(all: Float64Array, { dynamicCase: { loadCase } }: Forcing): Float64Array {
  const chosen = chosenSteps(all, loadCase.outputRanges);
  if (chosen.length > 0) return chosen;
  throw new AnalysisError(
    Code.badSet,
    `subcase ${loadCase.id} has no time or frequency to solve, within OTIME or OFREQUENCY if it has one`,
  );
}

function* responsesOf(
  { kind }: Dynamics,
  system: MotionSystem,
  forcings: readonly Forcing[],
): Generator<Solving> {
  const begin = (): void => system.structure.progress.stage('Solving the response');
  if (kind === 'frequency') {
    begin();
    const all = forcings[0].dynamicCase.frequencies(system.frequencies);
    const given = forcings.map((forcing) => givenSteps(all, forcing));
    const wanted = new Set(given.flatMap((each) => [...each]));
    const isRandom = forcings.some(({ dynamicCase }) => dynamicCase.spectra.length > 0);
    const solved = isRandom ? all : all.filter((frequency) => wanted.has(frequency));
    yield {
      forcings,
      solved,
      given,
      blocks: (count) => harmonicBlocks(system, forcings, solved, count),
    };
    return;
  }
  for (const forcing of forcings) {
    begin();
    const { complexMethod, intervals, loadCase } = forcing.dynamicCase;
    const pairs = complexMethod && solveComplexModes(system, complexMethod, loadCase);
    const solved = pairs
      ? Float64Array.from(pairs, (_, i) => i + 1)
      : givenSteps(outputTimes(intervals), forcing);
    const cycles = Float64Array.from(pairs ?? [], ({ root }) => root[1] / (2 * Math.PI));
    const chosen = new Set(chosenSteps(cycles, loadCase.outputRanges));
    yield {
      forcings: [forcing],
      solved,
      given: [pairs ? solved.filter((_, i) => chosen.has(cycles[i])) : solved],
      roots: pairs?.map(({ root }) => root),
      blocks: (count) =>
        alone(pairs ? modeBlocks(pairs, count) : transientBlocks(system, forcing, solved, count)),
    };
  }
}

/** As in Nastran, structural damping needs a frequency before it can act in time. */
function warnOfIdleDamping(
  { model, diagnostics }: Structure,
  { kind, groups }: Dynamics,
  { K4gg }: Damping,
): void {
  if (kind !== 'transient') return;
  const warn = (isIdle: (parameters: Parameters) => boolean, message: string, name = ''): void => {
    const idle = groups.flatMap(({ cases }) =>
      cases
        .map(({ loadCase }) => loadCase.id)
        .filter((id) => isIdle(parametersOf(model.parameters, id))),
    );
    if (idle.length === 0) return;
    const isAll = idle.length === groups.flatMap(({ cases }) => cases).length;
    diagnostics.warn(
      isAll ? message : `in subcase ${summarise(idle, String)}, ${message}`,
      parametersOf(model.parameters, idle[0]).places.get(name),
    );
  };
  const without = 'has NO EFFECT in a transient response without PARAM';
  warn(({ G, W3 }) => G !== 0 && !(W3 > 0), `this ${without} W3`, 'G');
  warn(({ W4 }) => termCount(K4gg) > 0 && !(W4 > 0), `GE ${without} W4`);
  warn(
    ({ KDAMP }) => KDAMP < 0,
    'modal damping is always viscous in a transient response',
    'KDAMP',
  );
}

/** An enforced acceleration loads a structure only through its mass. */
function warnOfMasslessShaking(
  { structure, matrices, Mgg }: MotionSystem,
  forcings: readonly Forcing[],
): void {
  const { real, imaginary } = matrices[2];
  if (real.value.some(Boolean) || imaginary.value.some(Boolean)) return;
  const cause = Mgg.value.some(Boolean) ? 'no mass is free to move' : 'the model has no mass';
  const shaking = forcings.flatMap(({ motionSignals }) => motionSignals.map((s) => s.excitation));
  for (const { place } of new Set(shaking.filter(({ order }) => order === 2)))
    structure.diagnostics.warn(
      `the enforced acceleration gives no inertia load, since ${cause}: give a material a density, or add a mass`,
      place,
    );
}

export function* solveDynamics(
  structure: Structure,
  dynamics: Dynamics,
  observer: Observer,
): Generator<Solved | Response> {
  observer.stage('assembly');
  const elastic = assembleStiffness(structure);
  const statics = byRelief(structure, structure.model.plan.linear, (own, alike) =>
    solveStatics(own, elastic, alike, observer),
  );
  if (statics.length > 0) yield { statics };
  const Mgg = assembleMass(structure);
  const damping = assembleDamping(structure, dynamics);
  warnOfIdleDamping(structure, dynamics, damping);
  const extracted = new Map<EigenCase, EigenSolution>();

  function* solveGroup(structure: Structure, group: DynamicGroup): Generator<Solved | Response> {
    const { loadCase, eigenCase, transfer } = group;
    const stiffness = stiffened(
      structure,
      elastic,
      statics.find((each) => each.loadCase === group.preload),
    );
    const { Kgg, preloads } = stiffness;
    const freedoms = freedomsOf(structure, dynamics, loadCase, [Kgg, damping.Bgg, Mgg]);
    const { restraint, extra } = freedoms;
    let roots = eigenCase && extracted.get(eigenCase);
    if (eigenCase && !roots) {
      const held = heldBy(structure, { ...restraint, sets: restraint.sets.moved(extra, 'SB') });
      extracted.set(eigenCase, (roots = solveModes(held, stiffness, Mgg, eigenCase, observer)));
      yield { roots: checkedRoots(structure, Kgg, roots), Mgg };
    }

    // What would trouble a static solution, such as a free body, is in order here.
    const quiet = { ...freedoms.structure, diagnostics: new Diagnostics() };
    let made: Flexibility | undefined;
    const flexibility = (): Flexibility => (made ??= new Flexibility(quiet, Kgg, restraint));
    try {
      structure.progress.stage('Preparing the response');
      const operators = [
        ...operatorsOf(structure, dynamics, Kgg, Mgg, damping),
        ...transfer
          .flatMap((terms, order) => directOperators(structure, terms, order as Order))
          .filter(counts),
      ];
      const vibrating = { ...freedoms, Kgg, Mgg, operators };
      const forcings = group.cases.map((each) => forcingOf(vibrating, each, flexibility));
      if (roots?.hasMechanism) refuseLoadedMechanisms(vibrating, forcings);
      const system = roots
        ? modalSystem(vibrating, group, roots, forcings, flexibility)
        : directSystem(vibrating, forcings, observer);
      warnOfMasslessShaking(system, forcings);
      if (!roots) made?.[Symbol.dispose]();
      for (const solving of responsesOf(dynamics, system, forcings))
        yield { system, preloads, ...solving };
    } finally {
      made?.[Symbol.dispose]();
    }
  }
  for (const group of dynamics.groups)
    yield* solveGroup(structureFor(structure, group.loadCase), group);
}
