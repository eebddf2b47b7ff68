// ESLint keeps imports flowing from stage to stage. This keeps them from going round within one.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { root } from '../../scripts/build/project.mjs';

/** Each way back to a module, as the modules along it. */
function cyclesIn(imports) {
  const [done, cycles] = [new Set(), []];
  const visit = (module, trail) => {
    if (trail.includes(module)) return cycles.push(trail.slice(trail.indexOf(module)));
    if (done.has(module)) return;
    for (const next of imports.get(module)) visit(next, [...trail, module]);
    done.add(module);
  };
  for (const module of imports.keys()) visit(module, []);
  return cycles;
}

const lib = join(root, 'lib');
const importsOf = (module) =>
  [...readFileSync(join(lib, module), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(
    ([, path]) => join(dirname(module), `${path}.ts`),
  );
const modules = readdirSync(lib, { recursive: true }).filter((name) => name.endsWith('.ts'));
const imports = new Map(modules.map((module) => [module, importsOf(module)]));

t.same(cyclesIn(imports), [], 'no module imports itself through others, even for a type');
t.ok(cyclesIn(imports.set('diagnostics.ts', ['job/run.ts'])).length > 0, 'one that did is found');
