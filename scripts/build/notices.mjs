// Gathers the licence notices of the bundled libraries from the Debian packages that hold them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { sysroot, unpackedPackageOf } from './debian.mjs';

export const NO_NOTICE = 'No notice was found.';

/**
 * @param {string} path
 * @returns {string | undefined}
 */
function packageOf(path) {
  if (path.startsWith(sysroot)) return unpackedPackageOf(path);
  // With a merged /usr, dpkg knows some files only by their old names.
  const search = spawnSync('dpkg', ['--search', path, path.replace(/^\/usr/, '')], {
    encoding: 'utf8',
  });
  return /^([^:\s]+)/.exec(search.stdout ?? '')?.[1];
}

/**
 * @param {Record<string, string>} origins the path of each library, by name
 * @param {string} file
 * @returns {void}
 */
export function writeNotices(origins, file) {
  /** @type {Map<string, string[]>} */
  const librariesByNotice = new Map();
  for (const [name, path] of Object.entries(origins)) {
    const owner = packageOf(path) ?? '';
    const found = [sysroot, '/']
      .map((base) => join(base, 'usr/share/doc', owner, 'copyright'))
      .find((candidate) => owner && existsSync(candidate));
    if (!found)
      console.error(`No licence notice was found for ${name}: do not publish this build.`);
    const notice = found ? readFileSync(found, 'utf8') : NO_NOTICE;
    librariesByNotice.set(notice, [...(librariesByNotice.get(notice) ?? []), `${name} (${owner})`]);
  }
  const sections = [...librariesByNotice].map(([notice, names]) => [names.join('\n'), notice]);
  const cited = sections.join().match(/\/usr\/share\/common-licenses\/[\w.-]*\w/g) ?? [];
  for (const path of new Set(cited))
    if (existsSync(path)) sections.push([path, readFileSync(path, 'utf8')]);

  const preamble =
    'The libraries in this folder are unmodified copies from the Debian packages named below.\n' +
    '`apt-get source PACKAGE` gives their source. Each may be replaced by a compatible build.\n';
  const rule = '='.repeat(80);
  const text = sections.map(([heading, body]) => `\n${rule}\n${heading}\n${rule}\n${body}`);
  writeFileSync(file, preamble + text.join(''));
}
