import ts from 'typescript';
import { findNodes } from './find-nodes';
import { importedName } from './imported-name';

/** The calls of a package's export, such as `RouterModule.forRoot`, however it was imported. */
export function findCalls(
  roots: readonly ts.Node[],
  from: string,
  callee: string,
): ts.CallExpression[] {
  return findNodes(roots, ts.isCallExpression).filter(({ expression }) => {
    const imported = importedName(expression);
    return imported?.from === from && imported.name === callee;
  });
}
