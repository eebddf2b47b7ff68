// A thousand solves must grow neither this process nor the one solver process that does them all.
// The package check runs it on Linux, with --expose-gc, in a project that has installed the package.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { solve } from 'mystran-native';

const MEGABYTE = 2 ** 20;
const [SETTLING, SOLVES] = [300, 700];

const example = (name) => readFileSync(`node_modules/mystran-native/examples/${name}.dat`, 'utf8');
const beam = example('cantilever');
const mechanism = beam.replace('123456  1', '23      1');
const DECKS = [example('column-buckling'), mechanism, ...Array(8).fill(beam)];

async function solveMany(count) {
  const least = { caller: Infinity, solver: Infinity };
  const pids = new Set();
  let descriptors;
  for (let i = 0; i < count; i++) {
    const signal = new AbortController().signal;
    const deck = DECKS[i % DECKS.length];
    const code = await solve(deck, { signal }).then(
      () => 0,
      (error) => error.code,
    );
    assert.equal(code, deck === mechanism ? 981 : 0);
    const pid = readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').trim();
    pids.add(pid);
    // Garbage comes and goes, so it is the floor of the last solves that shows a leak.
    if (i < count - 100 || i % 10 !== 0) continue;
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    const resident = /RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1];
    least.caller = Math.min(least.caller, (heapUsed + external) / MEGABYTE);
    least.solver = Math.min(least.solver, resident / 1024);
    descriptors = readdirSync(`/proc/${pid}/fd`).length;
  }
  return { ...least, descriptors, pids: [...pids] };
}

const before = await solveMany(SETTLING);
const after = await solveMany(SOLVES);
console.log(JSON.stringify({ before, after }));
assert.deepEqual(after.pids, [before.pids[0]]);
assert.equal(after.descriptors, before.descriptors);
assert.ok(after.caller - before.caller < 1);
assert.ok(after.solver - before.solver < 16);
