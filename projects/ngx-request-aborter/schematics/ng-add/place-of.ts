import type ts from 'typescript';

/** The file and the line of a node, as an editor opens them. */
export function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${file.fileName.slice(1)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}
