import ts from 'typescript';

/** The export that an expression names, such as `RouterModule.forRoot`, however it was imported. */
export function importedName(node: ts.Node): { from: string; name: string } | undefined {
  if (ts.isPropertyAccessExpression(node)) {
    const owner = importedName(node.expression);
    if (!owner) return undefined;
    return { ...owner, name: owner.name ? `${owner.name}.${node.name.text}` : node.name.text };
  }
  if (!ts.isIdentifier(node)) return undefined;

  for (const statement of node.getSourceFile().statements.filter(ts.isImportDeclaration)) {
    const from = statement.moduleSpecifier.getText().slice(1, -1);
    const bindings = statement.importClause?.namedBindings;
    if (!bindings) continue;
    if (ts.isNamespaceImport(bindings)) {
      if (bindings.name.text === node.text) return { from, name: '' };
    } else {
      const element = bindings.elements.find(({ name }) => name.text === node.text);
      if (element) return { from, name: (element.propertyName ?? element.name).text };
    }
  }
  return undefined;
}
