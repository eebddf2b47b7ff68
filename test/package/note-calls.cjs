// Preloaded by the sanitizer run. It notes which of the addon's functions there are, and which are used.
const { appendFileSync } = require('node:fs');

const { dlopen } = process;
process.dlopen = (module, path, ...flags) => {
  dlopen.call(process, module, path, ...flags);
  if (!path.endsWith('mystran-native.node')) return;
  const note = (line) => appendFileSync(process.env.ADDON_CALLS, `${line}\n`);
  const unused = new Set(Object.keys(module.exports));
  for (const name of unused) note(`has ${name}`);
  module.exports = new Proxy(module.exports, {
    get: (exports, name) => (unused.delete(name) && note(`uses ${name}`), exports[name]),
  });
};
