import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { findCalls } from './find-calls';
import { importedName } from './imported-name';
import { type Code, insertInList, type List } from './insert-in-list';
import type { Values } from './values';

/**
 * Where a provider is sure to reach the root injector, in Angular's order: an array of providers, a
 * config that has none yet, or a bootstrap that has no config. Merged configs give several.
 */
export function findRootLists(values: Values, root: ts.Node): List[] {
  const value = values.resultOf(root);
  if (ts.isCallExpression(value)) {
    const { from, name } = importedName(value.expression) ?? {};
    if (from === '@angular/platform-browser') return [value];
    if (from !== '@angular/core' || name !== 'mergeApplicationConfig') return [];
    return value.arguments.flatMap((config) => findRootLists(values, config));
  }

  const decorators = (ts.isClassDeclaration(value) && ts.getDecorators(value)) || [];
  const metadata = findCalls(decorators, '@angular/core', 'NgModule')[0]?.arguments[0];
  const config = values.resultOf(metadata ?? value);
  if (!ts.isObjectLiteralExpression(config)) return [];

  for (const member of [...config.properties].reverse()) {
    if (ts.isSpreadAssignment(member)) {
      // It overrides the providers before it, unless it is seen to have none.
      const lists = findRootLists(values, member.expression);
      if (lists.length !== 1) return [];
      if (!lists.every(ts.isObjectLiteralExpression)) return lists;
    } else if ('text' in member.name && member.name.text === 'providers') {
      const list = values.resultOf(ts.isPropertyAssignment(member) ? member.initializer : member);
      return ts.isArrayLiteralExpression(list) ? [list] : [];
    }
  }
  return [config];
}

/** Adds a provider to one of those places, with the key or the config that it lacks. */
export function addProvider(tree: Tree, list: List, provider: Code, index?: number): void {
  if (ts.isArrayLiteralExpression(list)) return insertInList(tree, list, provider, index);
  const key: Code = (use) => `providers: [${provider(use)}]`;
  insertInList(tree, list, ts.isCallExpression(list) ? (use) => `{ ${key(use)} }` : key);
}
