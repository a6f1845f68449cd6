import ts from 'typescript';
import { findCalls } from './find-calls';
import { findNodes } from './find-nodes';

const BROWSER = '@angular/platform-browser';

/** The config or the module of each bootstrap. One without a config stands for itself. */
export function findRoots(files: readonly ts.SourceFile[]): ts.Node[] {
  const modules = findNodes(files, ts.isCallExpression).filter(
    ({ expression }) =>
      ts.isPropertyAccessExpression(expression) && expression.name.text === 'bootstrapModule',
  );
  return [
    ...findCalls(files, BROWSER, 'bootstrapApplication').map((call) => call.arguments[1] ?? call),
    ...findCalls(files, BROWSER, 'createApplication').map((call) => call.arguments[0] ?? call),
    ...modules.flatMap((call) => call.arguments.slice(0, 1)),
  ];
}
