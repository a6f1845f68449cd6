import ts from 'typescript';
import { findNodes } from './find-nodes';
import { importedName } from './imported-name';
import type { Startup } from './startup';

const SETS_UP =
  /^@angular\/router (provideRouter|RouterModule\.forRoot)$|^@analogjs\/router provideFileRouter$/;
const NEEDS =
  /^@(angular|ionic)\/\S+ (RouterModule|(Ion)?RouterOutlet|ROUTES)$|^ngx-request-aborter\S+ withRouteAbort$/;

/** Whether the app has Angular's router. It may, if some of its providers cannot be read. */
export function hasRouter(startup: Startup, isInstalled: boolean): 'yes' | 'maybe' | 'no' {
  const used = findNodes(startup.files, ts.isExpression)
    .filter((node) => !ts.findAncestor(node, ts.isImportDeclaration))
    .flatMap((node) => importedName(node) ?? [])
    .map(({ from, name }) => `${from} ${name}`);
  if (used.some((name) => SETS_UP.test(name))) return 'yes';

  const isOpaque = startup.providers.some(({ kind }) => /unknown|of a package/.test(kind));
  if (!isInstalled || (startup.root && !isOpaque)) return 'no';
  return used.some((name) => NEEDS.test(name)) ? 'yes' : 'maybe';
}
