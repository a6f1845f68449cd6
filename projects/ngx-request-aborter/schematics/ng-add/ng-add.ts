import { callRule, type Rule, SchematicsException } from '@angular-devkit/schematics';
import { addRootProvider } from '@schematics/angular/utility';
import { lastValueFrom } from 'rxjs';
import ts from 'typescript';
import { byHand } from './by-hand';
import { findApp } from './find-app';
import { findCalls } from './find-calls';
import { type Code, insertInList } from './insert-in-list';
import { INTERCEPTOR_BY_HAND, planInterceptor } from './plan-interceptor';
import { readStartupFiles } from './read-startup-files';

const PACKAGE = 'ngx-request-aborter';
const PROVIDE = 'provideRequestAborter';
const ROUTE_ABORT = { name: 'withRouteAbort', from: `${PACKAGE}/router` };
const QUIET_ABORTS = { name: 'withQuietAborts', from: PACKAGE };

const YIELDING = [
  "From now on, when a page is left, its reads that still wait for a connection step back behind the next page's.",
  'Their subscribers get their answers later. What is on the wire runs on: nothing is sent twice, and no plain HttpClient request is aborted.',
  'If your server stops working when its client leaves, requestAborterInterceptor({ resend: true }) also cuts the reads on the wire, and sends them again.',
].join('\n');
const NO_ROUTER = `This app has no router, so no page is ever left and nothing yields. Run ng add again once it has one.`;
const READ_MORE = `Read more in node_modules/${PACKAGE}/README.md, and in docs/existing-apps.md of its repository.`;

/** Adds to an app what it lacks of the library's providers and interceptor, and says what it did. */
export function ngAdd({ project }: { project?: string }): Rule {
  return async (tree, context) => {
    const app = await findApp(tree, project);
    const read = () => readStartupFiles(tree, app).files;
    const addToRoot = (write: Code) => {
      const add = addRootProvider(app.name, ({ code, external }) => code`${write(external)}`);
      return lastValueFrom(callRule(add, tree, context));
    };
    const done: string[] = [];
    const note = (code: Code, where: ts.Node | undefined) => {
      const file = where?.getSourceFile().fileName.slice(1) ?? 'the root providers';
      done.push(`Added ${code((name) => name)} to ${file}.`);
    };

    const files = read();
    const isRouted = hasRouter(files);
    const existing = findRootCall(files);
    const missing = (isRouted ? [ROUTE_ABORT, QUIET_ABORTS] : [QUIET_ABORTS]).filter(
      ({ name, from }) => !existing || !findCalls(files, from, name).length,
    );
    const features: Code = (use) =>
      missing.map(({ name, from }) => `${use(name, from)}()`).join(', ');

    if (!existing) {
      const provide: Code = (use) => {
        const calls = features(use);
        return `${use(PROVIDE, PACKAGE)}(${calls})`;
      };
      try {
        await addToRoot(provide);
        // Angular's rule reports no failure when it cannot see into the providers.
        const added = findRootCall(read());
        if (!added || hidesOtherProviders(added)) {
          throw new Error('Its providers are not written as an array');
        }
        note(provide, added);
      } catch (error) {
        throw new SchematicsException(
          [
            `Cannot set up "${app.name}". ${(error as Error).message.replace(/\.?$/, '.')}`,
            byHand(provide, 'to its root providers'),
            INTERCEPTOR_BY_HAND,
          ].join('\n'),
        );
      }
    } else if (missing.length) {
      insertInList(tree, existing, features);
      note(features, existing);
      if (missing.includes(ROUTE_ABORT)) {
        done.push("Leaving a page now aborts the reads that it made with the library's own calls.");
      }
    }

    const plan = planInterceptor(tree, app);
    if (plan.action === 'insert') {
      if (plan.list) insertInList(tree, plan.list, plan.code, plan.index);
      else await addToRoot(plan.code);
      note(plan.code, plan.list);
    }

    const { logger } = context;
    for (const line of done) logger.info(line);
    if (plan.action === 'ask') logger.warn(plan.message);
    else if (!done.length) logger.info(`"${app.name}" is set up already. Nothing was changed.`);
    if (!isRouted) logger.info(NO_ROUTER);
    else if (plan.action === 'insert') logger.info(YIELDING);
    logger.info(READ_MORE);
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
