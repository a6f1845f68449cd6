import ts from 'typescript';
import { findNodes } from './find-nodes';
import { isClient, listProviders } from './list-providers';
import type { Startup } from './startup';

/** The clients of routes and of standalone components. */
export function findOwnClients({ values, files }: Startup): ts.Node[] {
  const has = (object: ts.Node, ...keys: string[]) => keys.some((k) => values.property(object, k));
  const clients = findNodes(files, ts.isObjectLiteralExpression)
    .flatMap((object) => {
      if (has(object, 'path', 'matcher')) return values.property(object, 'providers') ?? [];
      if (has(object, 'template', 'templateUrl')) return values.property(object, 'imports') ?? [];
      return [];
    })
    .flatMap((list) => listProviders(values, list).filter(isClient));
  return [...new Set(clients.map(({ node }) => node))];
}
