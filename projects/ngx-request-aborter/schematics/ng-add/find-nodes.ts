import ts from 'typescript';

export function findNodes<T extends ts.Node>(
  roots: readonly ts.Node[],
  matches: (node: ts.Node) => node is T,
): T[] {
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (matches(node)) found.push(node);
    node.forEachChild(visit);
  };
  roots.forEach(visit);
  return found;
}

export function isDynamicImport(node: ts.Node): node is ts.ImportCall {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}
