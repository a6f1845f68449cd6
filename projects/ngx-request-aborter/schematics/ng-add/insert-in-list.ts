import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { isUtf8 } from 'node:buffer';
import ts from 'typescript';
import { findNodes } from './find-nodes';

/** Writes code, and gets from `use` the name by which the file knows an export. */
export type Code = (use: (name: string, from: string) => string) => string;

export type List = ts.CallExpression | ts.ArrayLiteralExpression | ts.ObjectLiteralExpression;

/** Adds to a list, by default at its end, with the imports that the code needs. */
export function insertInList(tree: Tree, list: List, code: Code, index?: number): void {
  const file = list.getSourceFile();
  if (!isUtf8(tree.read(file.fileName) ?? Buffer.of())) {
    throw new SchematicsException(
      `${file.fileName.slice(1)} is not UTF-8, and an edit would damage it. Save it as UTF-8, and run ng add again.`,
    );
  }
  const newLine = file.text.includes('\r\n') ? '\r\n' : '\n';
  const recorder = tree.beginUpdate(file.fileName);
  const imports = file.statements.filter(ts.isImportDeclaration);
  const missing = new Map<string, string[]>();

  const bindingsOf = (from: string) =>
    imports
      .filter(({ moduleSpecifier }) => moduleSpecifier.getText().slice(1, -1) === from)
      .flatMap(({ importClause: clause }) =>
        clause?.namedBindings && !/^type\s/.test(clause.getText()) ? [clause.namedBindings] : [],
      );

  function use(name: string, from: string): string {
    for (const bindings of bindingsOf(from)) {
      if (ts.isNamespaceImport(bindings)) return `${bindings.name.text}.${name}`;
      const known = bindings.elements.find(
        (element) => !element.isTypeOnly && (element.propertyName ?? element.name).text === name,
      );
      if (known) return known.name.text;
    }
    const taken = findNodes([file], ts.isIdentifier).map(({ text }) => text);
    let local = name;
    for (let count = 2; taken.includes(local); count++) local = name + count;
    missing.set(from, [
      ...(missing.get(from) ?? []),
      local === name ? name : `${name} as ${local}`,
    ]);
    return local;
  }

  /** A list with a line for each item keeps that form, and its comments keep their lines. */
  function insert(owner: ts.Node, items: ts.NodeArray<ts.Node>, text: string, at = items.length) {
    const neighbour = items[at] ?? items.at(-1);
    if (!neighbour) return recorder.insertRight(items.pos, text);
    const indent = /\n([ \t]*)$/.exec(file.text.slice(0, neighbour.getStart()))?.[1];
    const gap = indent === undefined ? ' ' : newLine + indent;
    if (at < items.length) {
      const ownLine = ts.getLeadingCommentRanges(file.text, neighbour.pos)?.[0];
      return recorder.insertRight(ownLine?.pos ?? neighbour.getStart(), `${text},${gap}`);
    }
    if (indent === undefined) return recorder.insertRight(neighbour.end, `, ${text}`);
    if (!items.hasTrailingComma) recorder.insertLeft(neighbour.end, ',');
    const end = file.text.slice(0, owner.end - 1).trimEnd().length;
    return recorder.insertRight(end, gap + text + (items.hasTrailingComma ? ',' : ''));
  }

  insert(list, itemsOf(list), code(use), index);
  const lines: string[] = [];
  for (const [from, names] of missing) {
    const named = bindingsOf(from).find(ts.isNamedImports);
    if (named) insert(named, named.elements, names.join(', '));
    else lines.push(`import { ${names.join(', ')} } from '${from}';${newLine}`);
  }
  const last = imports.at(-1);
  if (lines.length) recorder.insertLeft(last?.getStart() ?? 0, lines.join(''));
  tree.commitUpdate(recorder);
}

function itemsOf(list: List): ts.NodeArray<ts.Node> {
  if (ts.isCallExpression(list)) return list.arguments;
  return ts.isArrayLiteralExpression(list) ? list.elements : list.properties;
}
