import { join } from 'node:path';
import { DIST } from '../../scripts/built-package.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { isStale } from './is-stale.mjs';
import { runQuietly } from './run-quietly.mjs';

const SOURCE = join(ROOT, 'projects/ngx-request-aborter');

/** Builds the package unless it is newer than its source, so that no figure is of old code. */
export function buildLibrary() {
  if (!isStale(join(DIST, 'package.json'), [SOURCE])) return;
  runQuietly('Building the library', ['scripts/build.mjs']);
}
