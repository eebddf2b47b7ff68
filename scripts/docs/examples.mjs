// Runs the commands and the code of the manual, as a reader who has installed the package would.
//
// ```sh     Each line is run, and must exit with 0 or as a closing `# exits N` says.
// ```js     It is run as an ES module (```cjs: as CommonJS), and must print each `// prints ...`.
// A block after `<!-- file: NAME -->` is saved under that name. Other blocks are not run.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BLOCK = /^(?:<!-- file: (\S+) -->\s*)?```(\w*)\n([^]*?)^```/gm;
/** These install or build, and have checks of their own. */
const NOT_RUN = /^(npm|npx|apt|apt-get|sudo|node scripts\/)/;

/** One page's scratch folder. Each method gives what is wrong, or nothing. */
class Reader {
  /**
   * @param {string} installed the package
   * @param {string} folder an empty one
   * @param {NodeJS.ProcessEnv} env
   */
  constructor(installed, folder, env) {
    this.installed = installed;
    this.folder = folder;
    this.env = env;
    this.manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    cpSync(join(installed, 'examples'), join(folder, 'examples'), { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(installed, join(folder, 'node_modules', this.manifest.name));
  }

  /**
   * @param {string[]} args
   * @returns {import('node:child_process').SpawnSyncReturns<string>}
   */
  node(args) {
    return spawnSync(process.execPath, args, { cwd: this.folder, env: this.env, encoding: 'utf8' });
  }

  /**
   * @param {string} line
   * @returns {string | undefined}
   */
  command(line) {
    const words = line.replace(/\s+#.*/, '').match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
    const [program, ...args] = words.map((word) => word.replace(/^(["'])(.*)\1$/, '$2'));
    if (program === 'npm' && args[0] === 'run' && !(args[1] in this.manifest.scripts))
      return 'there is no such npm script';
    if (line.startsWith('node scripts/') && !existsSync(join(this.installed, args[0])))
      return 'there is no such script';
    if (NOT_RUN.test(line)) return undefined;
    const script = this.manifest.bin[program];
    if (!script) return 'it is not a command that can be run here: use a text block';
    const { status, stdout, stderr } = this.node([join(this.installed, script), ...args]);
    const expected = Number(/# exits (\d+)/.exec(line)?.[1] ?? 0);
    return status === expected ? undefined : `it exits with ${status}\n${stdout}${stderr}`;
  }

  /**
   * @param {string} code
   * @param {string} name of a file for it
   * @returns {string | undefined}
   */
  program(code, name) {
    writeFileSync(join(this.folder, name), code);
    const { status, stdout, stderr } = this.node([name]);
    if (status !== 0) return `it exits with ${status}\n${stderr}`;
    const printed = stdout.split('\n');
    const promised = [...code.matchAll(/\/\/ prints (.*)/g)].map(([, line]) => line);
    return promised.every((line) => printed.includes(line)) ? undefined : `it prints\n${stdout}`;
  }
}

/**
 * Runs a page from top to bottom.
 * @param {string} page its path in the package
 * @param {string} installed the package
 * @param {string} folder an empty one
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {Generator<{ example: string, fault: string | undefined }>}
 */
export function* runExamples(page, installed, folder, env = process.env) {
  const reader = new Reader(installed, folder, env);
  const blocks = readFileSync(join(installed, page), 'utf8').matchAll(BLOCK);
  for (const [, file, language, text] of blocks) {
    if (file) {
      writeFileSync(join(folder, file), text);
    } else if (language === 'sh') {
      for (const line of text.split('\n').filter((each) => /^\s*[^\s#]/.test(each)))
        yield { example: line, fault: reader.command(line) };
    } else if (language === 'js' || language === 'cjs') {
      const name = language === 'js' ? 'example.mjs' : 'example.cjs';
      yield { example: text.split('\n')[0], fault: reader.program(text, name) };
    }
  }
}
