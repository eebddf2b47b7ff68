// Reduces the launcher and the payload, joins them, recovers the payload's element forces from the
// response, and compares them with those of the unreduced model.
//   node recover.mjs [FOLDER]
import { join } from 'node:path';
import { readOp4, solve } from 'mystran-native';

const folder = process.argv[2] ?? '.';
const run = (name) => solve(join(folder, `${name}.dat`), { out: folder });
const columnsOf = ({ tables }, wanted) => tables.find(({ name }) => name === wanted).columns;

await run('launcher');
await run('payload');
const motion = columnsOf(await run('system'), 'acceleration');
const exact = columnsOf(await run('whole'), 'barForce');
const L1 = (await readOp4(join(folder, 'payload.OU1'))).find(({ name }) => name === 'L1');

// At each time, the payload's accelerations in the order of L1's columns: its foot, then its modes.
const accelerations = new Map([...motion.time].map((time) => [time, []]));
motion.grid.forEach((point, row) => {
  const components = point === 11 ? ['t1', 't2', 't3', 'r1', 'r2', 'r3'] : ['t1'];
  accelerations.get(motion.time[row]).push(...components.map((name) => motion[name][row]));
});

// The rows of L1 are those that payload.OT8 lists: these items, for one bar after another.
const ITEMS = 'moment1A moment2A moment1B moment2B shear1 shear2 axial torque'.split(' ');
const bars = L1.rows / ITEMS.length;
const [peaks, errors] = [ITEMS.map(() => 0), ITEMS.map(() => 0)];
[...accelerations.values()].forEach((a, step) => {
  const forces = new Float64Array(L1.rows);
  L1.value.forEach((term, p) => (forces[L1.row[p]] += term * a[L1.column[p]]));
  forces.forEach((force, row) => {
    const item = row % ITEMS.length;
    const wanted = exact[ITEMS[item]][step * bars + Math.floor(row / ITEMS.length)];
    peaks[item] = Math.max(peaks[item], Math.abs(force));
    errors[item] = Math.max(errors[item], Math.abs(force - wanted));
  });
});

console.log('item            peak  error/peak');
ITEMS.forEach((name, i) => {
  const share = (errors[i] / peaks[i]).toExponential(1);
  console.log(`${name.padEnd(8)}${peaks[i].toFixed(1).padStart(12)}${share.padStart(12)}`);
});
