// Brings a checkout up to date, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = modified('node_modules/.package-lock.json') >= modified('package-lock.json');

// Installing builds too, through the `prepare` script.
execSync(installed ? 'npm run build' : 'npm ci --include=dev', { stdio: ['ignore', 2, 2] });
