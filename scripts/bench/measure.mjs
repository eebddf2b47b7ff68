// Times one whole run of a solver, from the start of its process to its end.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BuildError } from '../build/project.mjs';

const SAMPLE_MS = 20;

/**
 * The kernel's high-water mark of resident memory. Node gives no usage figures for a child.
 * @param {number | undefined} pid
 * @returns {number} in MiB, or zero without /proc
 */
function peakMemoryOf(pid) {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    return Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

/**
 * @param {string[]} command
 * @param {string} folder
 * @param {string} ending what it prints when it succeeds
 * @param {NodeJS.ProcessEnv} [variables]
 * @returns {Promise<{ seconds: number, mebibytes: number, printed: string }>}
 */
export async function measure(command, folder, ending, variables) {
  const [program, ...args] = command;
  // MYSTRAN prints a counter for every element: reading a pipe would take a core from it.
  const screen = join(folder, 'screen.txt');
  const output = openSync(screen, 'w');
  // Extra certificates slow every start of Node, which would flatter us beside `node -e 0`.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...variables };
  const started = performance.now();
  const child = spawn(program, args, { cwd: folder, env, stdio: ['ignore', output, output] });
  closeSync(output);
  let mebibytes = 0;
  const sample = () => (mebibytes = Math.max(mebibytes, peakMemoryOf(child.pid)));
  const sampler = setInterval(sample, SAMPLE_MS);
  const [status, signal] = await once(child, 'exit')
    .catch((error) => Promise.reject(new BuildError(`${program} did not start: ${error.message}`)))
    .finally(() => clearInterval(sampler));
  const seconds = (performance.now() - started) / 1000;

  const printed = readFileSync(screen, 'latin1');
  if (status !== 0 || !printed.includes(ending)) {
    const lastLines = printed
      .trimEnd()
      .split(/[\r\n]+/)
      .slice(-6)
      .join('\n');
    throw new BuildError(
      `${command.join(' ')} did not end normally (${signal ?? status}):\n${lastLines}`,
    );
  }
  return { seconds, mebibytes, printed };
}
