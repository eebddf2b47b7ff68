import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import t from 'tap';

const FUZZER = fileURLToPath(new URL('fuzz.mjs', import.meta.url));
/** V8 enforces the first. The second also counts typed arrays, which lie outside its heap. */
const [HEAP_MEGABYTES, TOTAL_MEGABYTES] = [128, 768];

for (const [target, count] of Object.entries({ op4: 2000, mtx: 500, csv: 500, deck: 250 }))
  t.test(`damaged ${target} files are read or refused, in little memory`, async (t) => {
    const args = [`--max-old-space-size=${HEAP_MEGABYTES}`, FUZZER, target, '1', String(count)];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    t.equal(status, 0, stderr);
    const { accepted, refused, faults, megabytes } = JSON.parse(stdout);
    t.same(faults, []);
    t.ok(accepted > 0 && refused > count / 2, `${accepted} accepted, ${refused} refused`);
    t.ok(megabytes < TOTAL_MEGABYTES, `${megabytes} MB`);
  });
