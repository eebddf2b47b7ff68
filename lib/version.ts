import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const { version } = JSON.parse(readFileSync(join(__dirname, '..', 'package.json'), 'utf8')) as {
  version: string;
};

/** Scripts look for these first words. */
export const BANNER = `MYSTRAN Version 17.0.0 compatible, mystran-native ${version}`;
