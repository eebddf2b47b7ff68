import { readFileSync } from 'node:fs';
import { packagePath } from './root.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
  version: string;
};

/** Scripts look for these first words. */
export const BANNER = `MYSTRAN Version 17.0.0 compatible, mystran-native ${version}`;
