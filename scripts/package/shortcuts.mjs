// Lets a trial install reuse what the checkout's own build has already fetched and compiled.
import { copyFileSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { sysroot } from '../build/debian.mjs';
import { libraryFoldersOf } from '../build/libraries.mjs';
import { onPath, root } from '../build/project.mjs';

/** Stands before the compiler in CMake's build folder, and copies the object of equal sources. */
const LAUNCHER = `#!/bin/sh
for word; do [ "$previous" = -o ] && object=$word; previous=$word; done
same() { diff -r -q "../$1" "$CHECKOUT/$1" >/dev/null 2>&1; }
[ -f "$CHECKOUT/build/$object" ] && same native && same CMakeLists.txt &&
  exec cp "$CHECKOUT/build/$object" "$object"
exec "$@"
`;
/** Stands for the compiler. Its first call compiles the common headers with the same flags. */
const COMPILER = `#!/bin/sh
case " $* " in *" -c "*) ;; *) exec c++ "$@" ;; esac
precompile() {
  for word; do
    shift
    case $previous:$word in -o:* | -MF:* | *:-o | *:-MF | *:-MMD | *.cpp) ;; *) set -- "$@" "$word" ;; esac
    previous=$word
  done
  [ -f "$HEADERS.gch" ] || c++ "$@" -O0 "$HEADERS" -o "$HEADERS.gch"
}
(flock 9 && precompile "$@") 9>"$HEADERS.lock" && exec c++ "$@" -O0 -include "$HEADERS"
`;
const CMAKE = `#!/bin/sh
LD_LIBRARY_PATH=$UNPACKED_LIBRARIES exec "$UNPACKED_CMAKE" "$@"
`;

/**
 * For binding.gyp, whose flags are its own: every source is compiled, but none is optimised.
 * @param {string} folder a new one, for a small script
 * @param {string} installed the package
 * @param {NodeJS.ProcessEnv} env
 * @returns {NodeJS.ProcessEnv}
 */
export function forGyp(folder, installed, env) {
  const [CXX, HEADERS] = ['compiler', 'headers.hpp'].map((name) => join(folder, name));
  mkdirSync(folder);
  writeFileSync(CXX, COMPILER, { mode: 0o755 });
  copyFileSync(join(root, 'scripts', 'common-headers.hpp'), HEADERS);
  if (existsSync(sysroot)) {
    mkdirSync(join(installed, '.build-deps'));
    symlinkSync(sysroot, join(installed, '.build-deps', 'root'));
  }
  // node-gyp downloads Node's headers unless it is shown the installed ones.
  const nodeFolder = dirname(dirname(process.execPath));
  const hasHeaders = existsSync(join(nodeFolder, 'include', 'node', 'common.gypi'));
  return { ...(hasHeaders && { npm_config_nodedir: nodeFolder }), ...env, CXX, HEADERS };
}

/**
 * For an install from git, which builds with CMake just as the checkout has.
 * @param {string} folder a new one, for two small scripts
 * @param {NodeJS.ProcessEnv} env
 * @returns {NodeJS.ProcessEnv}
 */
export function forCmake(folder, env) {
  const prefix = join(sysroot, 'usr');
  mkdirSync(folder);
  writeFileSync(join(folder, 'launcher'), LAUNCHER, { mode: 0o755 });
  if (!onPath('cmake')) writeFileSync(join(folder, 'cmake'), CMAKE, { mode: 0o755 });
  return {
    ...env,
    PATH: [folder, env.PATH].join(delimiter),
    CHECKOUT: root,
    CMAKE_CXX_COMPILER_LAUNCHER: join(folder, 'launcher'),
    MYSTRAN_NATIVE_PREFIX: [process.env.MYSTRAN_NATIVE_PREFIX, prefix]
      .filter(Boolean)
      .join(delimiter),
    UNPACKED_CMAKE: join(prefix, 'bin', 'cmake'),
    UNPACKED_LIBRARIES: [prefix, sysroot].flatMap(libraryFoldersOf).join(delimiter),
    npm_config_prefer_offline: 'true',
  };
}
