// `npm run build`: installs and builds whatever is missing or out of date.
import { main } from './build/project.mjs';
import { setUp } from './build/steps.mjs';

await main(setUp);
