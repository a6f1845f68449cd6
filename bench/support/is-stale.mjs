import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/run.mjs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /(?<!\.spec)\.(ts|json)$/.test(file))
    .map((file) => join(folder, file));

/** Whether the file `output` is missing, or older than the dependencies or a source in `folders`. */
export function isStale(output, folders) {
  const shared = ['package-lock.json', 'tsconfig.json'].map((file) => join(ROOT, file));
  const builtAt = changedAt(output);
  return [...shared, ...folders.flatMap(sourcesIn)].some((file) => changedAt(file) >= builtAt);
}
