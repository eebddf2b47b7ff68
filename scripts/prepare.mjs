// Runs before `npm pack`, for `npm install git+...`, and after `npm install` in a clone.
import { prebuild } from './build/prebuild.mjs';
import { main } from './build/project.mjs';
import { declareTypes } from './build/scripts.mjs';
import { compileAddon, compileTypeScript } from './build/steps.mjs';

await main(() => {
  compileTypeScript();
  declareTypes();
  compileAddon();
  prebuild();
});
