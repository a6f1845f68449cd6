import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ROOT } from './run.mjs';

export const DIST = join(ROOT, 'dist', 'ngx-request-aborter');

/** What the package holds beside its code, in the same places, so that every link works. */
export const MANUAL = ['README.md', 'LICENSE', 'CONTRIBUTING.md', 'docs'];

/** The name to import and the declaration file of each entry point in the last build. */
export function builtEntryPoints() {
  const manifest = join(DIST, 'package.json');
  if (!existsSync(manifest)) throw new Error('The package is not built: run `npm run build`.');
  const { name, exports } = JSON.parse(readFileSync(manifest, 'utf8'));
  return Object.entries(exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => ({ name: posix.join(name, path), types: join(DIST, types) }));
}

/** TypeScript's `paths` from the names to import to the declarations of the last build. */
export const builtTypePaths = () =>
  Object.fromEntries(builtEntryPoints().map(({ name, types }) => [name, [types]]));

export const PRIVATE = 'ngx-request-aborter/private';

/** The bundle of each entry point in the last build, by the name to import. */
export const builtBundles = () =>
  Object.fromEntries(
    builtEntryPoints().map(({ name }) => [
      name,
      join(DIST, `fesm2022/${name.replace('/', '-')}.mjs`),
    ]),
  );

/**
 * A package made from the root, as from git, has a package.json that does not say that the types
 * are ESM. Only that one gets this file: in a linked package it hides core from the other types.
 */
export function markTypesAsEsm(dist) {
  writeFileSync(join(dist, 'types/package.json'), '{ "type": "module" }\n');
}
