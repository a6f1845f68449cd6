import { callRule, type Rule, SchematicsException } from '@angular-devkit/schematics';
import { addRootProvider } from '@schematics/angular/utility';
import { lastValueFrom } from 'rxjs';
import ts from 'typescript';
import { findApp } from './find-app';
import { findCalls } from './find-calls';
import { readStartupFiles } from './read-startup-files';

const PACKAGE = 'ngx-request-aborter';
const PROVIDE = 'provideRequestAborter';
const ROUTE_ABORT = { name: 'withRouteAbort', from: `${PACKAGE}/router` };
const QUIET_ABORTS = { name: 'withQuietAborts', from: PACKAGE };

/** Adds the library's providers to an app, unless it has them. */
export function ngAdd({ project }: { project?: string }): Rule {
  return async (tree, context) => {
    const app = await findApp(tree, project);
    const files = readStartupFiles(tree, app);
    const existing = findRootCall(files);
    if (existing) {
      context.logger.info(`${existing.getSourceFile().fileName} already calls ${PROVIDE}.`);
      return;
    }

    const features = hasRouter(files) ? [ROUTE_ABORT, QUIET_ABORTS] : [QUIET_ABORTS];
    const write = (use: (name: string, from: string) => string): string => {
      const calls = features.map(({ name, from }) => `${use(name, from)}()`);
      return `${use(PROVIDE, PACKAGE)}(${calls.join(', ')})`;
    };
    try {
      const add = addRootProvider(app.name, ({ code, external }) => code`${write(external)}`);
      await lastValueFrom(callRule(add, tree, context));
      // Angular's rule reports no failure when it cannot see into the providers.
      const added = findRootCall(readStartupFiles(tree, app));
      if (!added || hidesOtherProviders(added)) {
        throw new Error('Its providers are not written as an array');
      }
    } catch (error) {
      throw new SchematicsException(
        [
          `Cannot set up "${app.name}". ${(error as Error).message.replace(/\.?$/, '.')}`,
          `Add ${write((name) => name)} to its root providers by hand, with:`,
          ...[{ name: PROVIDE, from: PACKAGE }, ...features].map(
            ({ name, from }) => `  import { ${name} } from '${from}';`,
          ),
        ].join('\n'),
      );
    }
  };
}

function hasRouter(files: readonly ts.SourceFile[]): boolean {
  return ['provideRouter', 'RouterModule.forRoot'].some(
    (callee) => findCalls(files, '@angular/router', callee).length,
  );
}

/** A route may call it too, for defaults of its own. */
function findRootCall(files: readonly ts.SourceFile[]): ts.CallExpression | undefined {
  const isRoute = (node: ts.Node) => ts.isObjectLiteralExpression(node) && count(node, 'path') > 0;
  return findCalls(files, PACKAGE, PROVIDE).find((call) => !ts.findAncestor(call, isRoute));
}

/** Whether the call got a `providers` key of its own, which overrides another or a spread. */
function hidesOtherProviders({ parent: list }: ts.CallExpression): boolean {
  const config = ts.findAncestor(list, ts.isObjectLiteralExpression);
  if (!config || !ts.isArrayLiteralExpression(list) || list.elements.length > 1) return false;
  return count(config, 'providers') > 1 || config.properties.some(ts.isSpreadAssignment);
}

function count({ properties }: ts.ObjectLiteralExpression, key: string): number {
  return properties.filter(({ name }) => name && 'text' in name && name.text === key).length;
}
