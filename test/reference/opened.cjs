'use strict';

/** A module's exports in a form that can be changed, for the modules that are loaded after it. */
exports.opened = (path) => {
  const exports = { ...require(path) };
  return (require.cache[require.resolve(path)].exports = exports);
};
