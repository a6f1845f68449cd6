import ts from 'typescript';

/** The calls of a package's export, such as `RouterModule.forRoot`, however it was imported. */
export function findCalls(
  files: readonly ts.SourceFile[],
  from: string,
  callee: string,
): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  for (const file of files) {
    const spellings = spell(file, from, callee);
    const visit = (node: ts.Node): void => {
      if (ts.isCallExpression(node)) {
        if (spellings.includes(node.expression.getText().replace(/\s/g, ''))) calls.push(node);
      }
      node.forEachChild(visit);
    };
    if (spellings.length) visit(file);
  }
  return calls;
}

function spell(file: ts.SourceFile, from: string, callee: string): string[] {
  const [exported, ...members] = callee.split('.');
  return file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => moduleSpecifier.getText().slice(1, -1) === from)
    .flatMap(({ importClause }) => {
      const bindings = importClause?.namedBindings;
      if (!bindings) return [];
      if (ts.isNamespaceImport(bindings)) return [`${bindings.name.text}.${callee}`];
      return bindings.elements
        .filter(({ name, propertyName = name }) => propertyName.text === exported)
        .map(({ name }) => [name.text, ...members].join('.'));
    });
}
