// Finds Chromium, unpacking Debian's package if it is not installed. CHROMIUM may name another.
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { allOnPath } from '../build/project.mjs';
import { unpackProgram } from './unpacked.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** @returns {Promise<import('playwright-core').Browser>} */
export function launchChromium() {
  const args = ['--disable-quic', '--disable-gpu', '--enable-unsafe-swiftshader'];
  const installed = process.env.CHROMIUM ?? NAMES.flatMap(allOnPath).at(0);
  if (installed) return chromium.launch({ executablePath: installed, args });
  const { folder, libraries } = unpackProgram('chromium-headless-shell', 'Chromium', [
    'chromium-common',
  ]);
  return chromium.launch({
    executablePath: join(folder, 'usr', 'lib', 'chromium', 'chromium-headless-shell'),
    args,
    env: { ...process.env, LD_LIBRARY_PATH: libraries },
  });
}
