import ts from 'typescript';
import { findCalls } from './find-calls';
import type { Values } from './values';

/**
 * The code that the start of the app may run. What a file merely exports, such as the providers of
 * tests in a barrel, is not among it. Components and services are not entered.
 */
export function findUsed(values: Values, files: readonly ts.SourceFile[]): Set<ts.Node> {
  const isDeclaration = (node: ts.Node) =>
    ts.isVariableStatement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isExportAssignment(node);
  const statements = files.flatMap((file) =>
    file.statements.filter((statement) => file === files[0] || !isDeclaration(statement)),
  );

  const used = new Set<ts.Node>(statements);
  for (const node of used) {
    const decorators = ts.isClassDeclaration(node) && ts.getDecorators(node);
    if (decorators && !findCalls(decorators, '@angular/core', 'NgModule').length) continue;
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) continue;
    node.forEachChild((child) => void used.add(child));
    used.add(values.of(node));
  }
  return used;
}
