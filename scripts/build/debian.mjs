// Unpacks Debian packages into the project's own folder: no root, and no change to the system.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { onPath, outputOf, root } from './project.mjs';

const folder = join(root, '.build-deps');
const aptFolder = join(folder, 'apt');
const archives = join(aptFolder, 'archives');
const contents = join(folder, 'contents');
export const sysroot = join(folder, 'root');

/** @returns {boolean} */
export function canUnpack() {
  return ['apt-get', 'apt-cache', 'dpkg-deb'].every(onPath);
}

/**
 * Runs apt on package lists of our own, which it can refresh without privileges.
 * @param {string} program
 * @param {string[]} args
 * @returns {string}
 */
function apt(program, args) {
  const settings = join(aptFolder, 'apt.conf');
  for (const dir of ['lists/partial', 'archives/partial'])
    mkdirSync(join(aptFolder, dir), { recursive: true });
  const lines = [
    `Dir::State::Lists "${join(aptFolder, 'lists')}";`,
    `Dir::Cache "${aptFolder}";`,
    'Dir::Cache::pkgcache "pkgcache.bin";',
    'Debug::NoLocking "true";',
    'Acquire::Languages "none";',
    'Acquire::Retries "3";',
    // The system's hooks write to the system's folders.
    '#clear APT::Update::Pre-Invoke;',
    '#clear APT::Update::Post-Invoke;',
    '#clear APT::Update::Post-Invoke-Success;',
  ];
  writeFileSync(settings, lines.join('\n') + '\n');
  const env = { ...process.env, LC_ALL: 'C' };
  return outputOf(program, ['-c', settings, ...args], { cwd: archives, env });
}

/**
 * Unpacks each package, and those of itself and its dependencies that match its pattern, with all
 * that the matches need and the system lacks.
 * @param {Record<string, RegExp>} packages
 * @param {string} [into] another folder, for packages whose libraries the build must not find
 * @returns {void}
 */
export function unpack(packages, into = sysroot) {
  const names = Object.keys(packages);
  if (names.every((name) => existsSync(join(contents, name)))) return;
  console.error(`Unpacking ${names.join(', ')} into ${folder}`);
  apt('apt-get', ['update']);
  const wanted = names.flatMap((name) => {
    const needs = [...apt('apt-cache', ['depends', name]).matchAll(/Depends: (\w\S+)/g)];
    return [name, ...needs.map((match) => match[1])].filter((each) => packages[name].test(each));
  });
  // An upgrade could bring a second C library, whose headers would mix with the system's.
  const least = ['--no-upgrade', '--no-install-recommends'];
  const plan = apt('apt-get', ['install', '--simulate', ...least, ...wanted]);
  const missing = [...plan.matchAll(/^Inst (\S+)/gm)].map((match) => match[1]);
  apt('apt-get', ['download', ...new Set([...names, ...wanted, ...missing])]);

  for (const dir of [into, contents]) mkdirSync(dir, { recursive: true });
  const listings = readdirSync(archives)
    .filter((file) => file.endsWith('.deb'))
    .map((file) => [file, outputOf('dpkg-deb', ['--vextract', join(archives, file), into])]);
  // Written last, so that an interrupted run starts again.
  for (const [file, listing] of listings)
    writeFileSync(join(contents, file.split('_')[0]), listing);
  rmSync(aptFolder, { recursive: true });
}

/**
 * @param {string} path a file under the sysroot
 * @returns {string | undefined}
 */
export function unpackedPackageOf(path) {
  const line = `./${relative(sysroot, path)}\n`;
  return readdirSync(contents).find((name) =>
    readFileSync(join(contents, name), 'utf8').includes(line),
  );
}
