#!/usr/bin/env node
'use strict';
const { existsSync } = require('node:fs');
const { join } = require('node:path');

// Node has this from 20.4 on.
Symbol.dispose ??= Symbol.for('nodejs.dispose');

const entry = join(__dirname, '..', 'dist', 'cli', 'main.js');
if (existsSync(entry)) {
  require(entry)
    .main(process.argv.slice(2))
    .then((status) => (process.exitCode = status));
} else {
  console.error('FATAL: mystran-native has not been built. Run "npm run build" in its folder.');
  process.exitCode = 1;
}
