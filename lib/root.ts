import { join } from 'node:path';

/** A path in the installed package. This file and the bundle of the command both lie in dist/. */
export const packagePath = (...names: string[]): string => join(__dirname, '..', ...names);
