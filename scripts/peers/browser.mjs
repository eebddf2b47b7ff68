// `npm run check:browser`: opens HTML reports in headless Chromium. A folder, if given, gets screenshots.
import { join, resolve } from 'node:path';
import { main, root, run, userFolder } from '../build/project.mjs';

await main(() => {
  const folders = process.argv.slice(2).map((folder) => resolve(userFolder, folder));
  run(process.execPath, [join(root, 'test', 'exports', 'browser.mjs'), ...folders]);
});
