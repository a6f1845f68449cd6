import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, MANUAL, markTypesAsEsm } from './built-package.mjs';
import { installMissing } from './install-missing.mjs';
import { NG, ROOT, run } from './run.mjs';

const SCHEMATICS = join(ROOT, 'projects/ngx-request-aborter/schematics');
const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

// This is also `prepare`, which npm runs even where it was told to leave out the build tools.
if (!existsSync(NG)) installMissing();

run('Entry points', process.execPath, [NG, 'build', 'ngx-request-aborter'], { seconds: 240 });
run('Schematics', process.execPath, [TSC, '--project', SCHEMATICS], { seconds: 120 });
cpSync(SCHEMATICS, join(DIST, 'schematics'), {
  recursive: true,
  filter: (path) => !/(\.ts|tsconfig\.json)$/.test(path),
});

for (const name of MANUAL) cpSync(join(ROOT, name), join(DIST, name), { recursive: true });

// It leaves out every package.json below it, and those tell Node which files are CommonJS.
rmSync(join(DIST, '.npmignore'));
if (process.argv.includes('--for-root')) markTypesAsEsm(DIST);
