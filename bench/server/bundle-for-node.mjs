import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { builtBundles } from '../../scripts/built-package.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { cachedInstall } from '../../scripts/specs/cached-install.mjs';
import { buildLibrary } from '../support/build-library.mjs';

const ANGULAR = ['common', 'compiler', 'core', 'platform-browser', 'platform-server', 'router'];

const versionOf = (name) =>
  JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'))).version;

/**
 * Bundles `app` with the built package and the checkout's version of Angular, and returns the file.
 * That Angular is installed apart, since nothing else here needs `platform-server`.
 */
export async function bundleForNode(app) {
  buildLibrary();
  const packages = {
    ...Object.fromEntries(ANGULAR.map((name) => [`@angular/${name}`, versionOf('@angular/core')])),
    rxjs: versionOf('rxjs'),
  };
  const outfile = join(ROOT, 'out-tsc/server/app.cjs');
  await build({
    entryPoints: [app],
    outfile,
    bundle: true,
    platform: 'node',
    // esbuild looks for an alias in the working folder, so there is only one Angular.
    absWorkingDir: cachedInstall('server', packages),
    alias: {
      ...Object.fromEntries(Object.keys(packages).map((name) => [name, name])),
      ...builtBundles(),
    },
  });
  return outfile;
}
