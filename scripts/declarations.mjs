// Writes each package's type declarations. One compiler run for the whole repository is several times
// faster than one a package.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { workspaces } from './workspaces.mjs';

const flags = ['--emitDeclarationOnly', '--outDir', '.cache/types', '--tsBuildInfoFile', '.cache/types/info'];
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });

for (const folder of workspaces) {
  rmSync(`${folder}/dist/types`, { recursive: true, force: true });
  cpSync(`.cache/types/${folder}/src`, `${folder}/dist/types`, { recursive: true });
}
