import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { NG, ROOT } from '../../scripts/run.mjs';
import { runQuietly } from './run-quietly.mjs';

const SOURCE = join(ROOT, 'projects/ngx-request-aborter');
export const PACKAGE = join(ROOT, 'dist/ngx-request-aborter');

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Builds the package unless it is newer than its source, so that no figure is of old code. */
export function buildLibrary() {
  const builtAt = changedAt(join(PACKAGE, 'package.json'));
  const isStale = readdirSync(SOURCE, { recursive: true }).some(
    (file) => /(?<!\.spec)\.(ts|json)$/.test(file) && changedAt(join(SOURCE, file)) > builtAt,
  );
  if (isStale) runQuietly('Building the library', [NG, 'build', 'ngx-request-aborter']);
}
