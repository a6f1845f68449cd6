import { basename, join } from 'node:path';
import { DIST } from '../../scripts/built-package.mjs';
import { NG, ROOT } from '../../scripts/run.mjs';
import { buildLibrary } from './build-library.mjs';
import { isStale } from './is-stale.mjs';
import { runQuietly } from './run-quietly.mjs';

/**
 * Makes a production build of the Angular workspace in `folder`, against the built package.
 * Returns the folder of its scripts.
 */
export function buildPage(folder, { configuration, keepNames } = {}) {
  buildLibrary();
  const cwd = join(ROOT, folder);
  const output = join(ROOT, 'out-tsc', basename(folder), configuration ?? 'default');
  if (isStale(join(output, 'browser/main.js'), [cwd, DIST])) {
    const args = [NG, 'build', `--output-path=${output}`];
    if (configuration) args.push(`--configuration=${configuration}`);
    runQuietly('Building the page', args, { cwd, env: keepNames && { NG_BUILD_MANGLE: '0' } });
  }
  return join(output, 'browser');
}
