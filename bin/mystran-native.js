#!/usr/bin/env node
'use strict';
const { existsSync } = require('node:fs');
const { BUNDLE, load } = require('./load.js');

if (existsSync(BUNDLE)) {
  // All output is synchronous, and freeing a large heap piece by piece would only take time.
  load()
    .main(process.argv.slice(2))
    .then((status) => process.exit(status));
} else {
  console.error('FATAL: mystran-native has not been built. Run "npm run build" in its folder.');
  process.exitCode = 1;
}
