// Reads the one number that sums up a run from its results.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { BuildError } from '../build/project.mjs';

/** Each is on the first row that matches after its table's title. */
const LARGEST_TRANSLATION = {
  name: 'largest translation',
  title: 'D I S P L A C E M E N T S',
  row: /^ +ABS\* : +(\S+) +(\S+) +(\S+)/,
};
const FIRST_EIGENVALUE = {
  name: 'first eigenvalue',
  title: 'R E A L   E I G E N V A L U E S',
  row: /^ +1 +\d+ +(\S+)/,
};

/**
 * @param {string} f06 a path; the file is streamed, as a large model's does not fit in a string
 * @param {string} analysis
 * @returns {Promise<{ name: string, value: number }>}
 */
export async function headlineOf(f06, analysis) {
  const { name, title, row } = analysis === 'static' ? LARGEST_TRANSLATION : FIRST_EIGENVALUE;
  const input = createReadStream(f06, 'latin1');
  try {
    let inTable = false;
    for await (const line of createInterface({ input })) {
      inTable ||= line.includes(title);
      const match = inTable && row.exec(line);
      if (match) return { name, value: Math.max(...match.slice(1).map(Number)) };
    }
  } finally {
    input.destroy();
  }
  throw new BuildError(`${f06} gives no ${name}.`);
}

/**
 * @param {string} results CalculiX's FRD file in statics, and its DAT file for modes
 * @param {string} analysis
 * @returns {{ name: string, value: number }}
 */
export function calculixHeadlineOf(results, analysis) {
  if (analysis !== 'static')
    return { name: FIRST_EIGENVALUE.name, value: Number(/^ +1 +(\S+)/m.exec(results)?.[1]) };
  const table = /^ -4 +DISP[^]*?^ -3/m.exec(results)?.[0] ?? '';
  let value = 0;
  for (const [, ...motion] of table.matchAll(/^ -1.{10}(.{12})(.{12})(.{12})/gm))
    value = Math.max(value, ...motion.map((field) => Math.abs(Number(field))));
  return { name: LARGEST_TRANSLATION.name, value };
}
