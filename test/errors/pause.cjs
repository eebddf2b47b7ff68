// Preloaded, it stops a run that has announced the stage PAUSE_AT, until the file PAUSE_UNTIL exists.
// As in a factorisation, the event loop does not turn meanwhile.
'use strict';
const fs = require('node:fs');

const { PAUSE_AT, PAUSE_UNTIL, WITHOUT_LOCKS } = process.env;
const { writeSync } = fs;
const { dlopen } = process;

fs.writeSync = (descriptor, bytes, ...rest) => {
  const written = writeSync(descriptor, bytes, ...rest);
  if (PAUSE_AT && descriptor <= 3 && Buffer.from(bytes).includes(PAUSE_AT))
    while (!fs.existsSync(PAUSE_UNTIL))
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  return written;
};

process.dlopen = (module, ...rest) => {
  dlopen(module, ...rest);
  if (WITHOUT_LOCKS) module.exports.lockFile = () => 'unsupported';
};
