// Results do not depend on units, nor on how much stiffer or heavier one part is than another.
import fc from 'fast-check';
import t from 'tap';
import { analyse, ANALYSES, disagreement, EITHER, FREE, HELD } from './analyses.mjs';
import { BODIES, JOINTS, pointMass, ROOT, UNITS } from './frame.mjs';

const SETTINGS = { seed: 1972, numRuns: 2, endOnFailure: true };
const LIBRARIES = ['SPARSE', 'SPARSE,SUPERLU', 'BANDED'].map((name) => `PARAM,SOLLIB,${name}`);

const oneOf = (list) => fc.noBias(fc.constantFrom(...list));
const powerOfTen = (min, max) => fc.noBias(fc.integer({ min, max })).map((n) => 10 ** n);
const supportsOf = (name) =>
  HELD[name] ? ['mounts', 'clamp'] : FREE[name] ? ['none'] : ['mounts', 'none'];
/** The lowest roots, and whatever else there is but the count of the rigid modes. */
const lowest = ({ lists }, count) => ({
  lists: Object.fromEntries(
    Object.entries(lists).filter(([name]) => name !== 'rigid' && !(name.slice(5) >= count)),
  ),
});

let seed = SETTINGS.seed;
/** `compare` gives the run to judge, and the run that it must agree with. */
function holds(t, name, choices, tolerance, compare) {
  const common = {
    body: oneOf(BODIES),
    units: oneOf(Object.values(UNITS)),
    library: oneOf(LIBRARIES),
  };
  const property = fc.property(fc.record({ ...common, ...choices }), (choice) => {
    const [found, wanted] = compare(choice);
    const { error, name: list } = disagreement(found, wanted);
    if (!(error < tolerance)) throw new Error(`${list} is out by ${error}`);
    const alarm = found.warnings.find((text) => /mechanism|lost accuracy/.test(text));
    if (alarm) throw new Error(alarm);
  });
  t.doesNotThrow(() => fc.assert(property, { ...SETTINGS, seed: seed++ }), name);
}

t.test('results are the same in any units', async (t) => {
  for (const name of Object.keys(ANALYSES))
    holds(t, name, { support: oneOf(supportsOf(name)) }, 1e-7, ({ units, library, ...model }) => [
      analyse(name, { ...model, joint: 'bushing', units }, library),
      analyse(name, { ...model, joint: 'bushing' }),
    ]);
});

t.test('a stiff joint acts as a rigid one', async (t) => {
  for (const name of Object.keys(ANALYSES)) {
    // A differential stiffness comes from the joint's force, which has few digits beyond 1e12.
    const isPreloaded = /buckling|differential/.test(name);
    const joints = isPreloaded ? ['springs', 'bushing'] : JOINTS;
    const choices = {
      support: oneOf(supportsOf(name)),
      joint: oneOf(joints),
      contrast: powerOfTen(11, isPreloaded ? 12 : 15),
    };
    holds(t, name, choices, 1e-5, ({ library, ...model }) => [
      analyse(name, model, library),
      analyse(name, { body: model.body, support: model.support }),
    ]);
  }
});

t.test('a stiff body on soft mounts moves as a rigid one, and has no rigid mode', async (t) => {
  for (const name of Object.keys(EITHER))
    holds(t, name, { stiffening: powerOfTen(7, 9) }, 1e-4, ({ library, ...model }) => {
      const [found, wanted] = [model, { body: model.body, stiffening: 1e6 }].map((options) =>
        analyse(name, options, library),
      );
      if (found.lists.rigid?.[0] > 0) throw new Error('a mode on the mounts is called rigid');
      return [found, lowest(wanted, 6)];
    });
});

t.test('a large mass acts as a support', async (t) => {
  // Residual vectors and reduction have tests of their own.
  for (const name of [
    'inertia relief',
    'Lanczos',
    'MGIV',
    ...Object.keys(EITHER).filter((each) => /direct|complex/.test(each)),
  ]) {
    const choices = {
      support: oneOf(['clamp', 'pin']),
      joint: oneOf(['rigid', 'bushing']),
      mass: powerOfTen(12, 13),
    };
    holds(t, name, choices, 1e-5, ({ library, mass, support, body, units, joint }) => {
      const massOf = (size, unit) => pointMass(850, ROOT, size, unit, support === 'pin' ? 0 : 0.01);
      const model = { body, units, joint, contrast: 1e12, support: 'none' };
      const wanted = FREE[name]
        ? analyse(name, { body, support: 'none' }, massOf(1e8, UNITS['m-kg']))
        : analyse(name, { body, support });
      return [analyse(name, model, massOf(mass, units), library), lowest(wanted, 3)];
    });
  }
});
