import { type Rule, SchematicsException } from '@angular-devkit/schematics';
import ts from 'typescript';
import { byHand } from './by-hand';
import { findApp } from './find-app';
import { hasRouter } from './has-router';
import { type Code, insertInList } from './insert-in-list';
import { listCaveats } from './list-caveats';
import { isClient } from './list-providers';
import { Packages } from './packages';
import { interceptorByHand, planInterceptor } from './plan-interceptor';
import { addProvider } from './root-lists';
import { Startup } from './startup';

const PACKAGE = 'ngx-request-aborter';
const PROVIDE = 'provideRequestAborter';

interface Feature {
  readonly name: string;
  readonly from: string;
}
const ROUTE_ABORT: Feature = { name: 'withRouteAbort', from: `${PACKAGE}/router` };
const QUIET_ABORTS: Feature = { name: 'withQuietAborts', from: PACKAGE };

const UNCHANGED = [
  'No plain HttpClient request is aborted, delayed or sent twice, so the app is no faster yet.',
  'An existing app gains when you give its reads owners, with requestContext() or createResource().',
].join('\n');
const NO_ROUTER = `This app has no router, so it got no withRouteAbort(), and no page can own a read. Run ng add again once it has one.`;
const UNSEEN_ROUTER = `No router was found, but a package may set one up. If the app has Angular's router, no page can own a read until you do this:`;
const XSRF_IS_ON = `The new provideHttpClient() turns on Angular's XSRF protection: writes to the app's own origin now send its XSRF-TOKEN cookie, if it has one, as a header.`;
const READ_MORE = `Read more in node_modules/${PACKAGE}/README.md, and in docs/existing-apps.md beside it.`;

const callsTo =
  (features: readonly Feature[]): Code =>
  (use) =>
    features.map(({ name, from }) => `${use(name, from)}()`).join(', ');

const provide =
  (features: readonly Feature[]): Code =>
  (use) => {
    const calls = callsTo(features)(use);
    return `${use(PROVIDE, PACKAGE)}(${calls})`;
  };

/** Adds to an app what it lacks of the library's providers and interceptor, and says what it did. */
export function ngAdd({ project }: { project?: string }): Rule {
  return async (tree, { logger }) => {
    const app = await findApp(tree, project);
    const packages = new Packages(tree, app);
    const done: string[] = [];
    const note = (code: Code, where: ts.Node) =>
      done.push(`Added ${code((name) => name)} to ${where.getSourceFile().fileName.slice(1)}.`);

    let startup = new Startup(tree, app);
    const router = hasRouter(startup, !!packages.versionOf('@angular/router'));
    const wanted = router === 'yes' ? [ROUTE_ABORT, QUIET_ABORTS] : [QUIET_ABORTS];
    const [existing] = callsOutsideRoutes(startup, { name: PROVIDE, from: PACKAGE });
    const missing = wanted.filter((feature) => !callsOutsideRoutes(startup, feature).length);
    const [list] = startup.lists;
    const hadInterceptor = startup.calls(PACKAGE, 'requestAborterInterceptor').length > 0;

    if (existing && missing.length) {
      insertInList(tree, existing, callsTo(missing));
      note(callsTo(missing), existing);
      if (missing.includes(ROUTE_ABORT)) {
        done.push("Leaving a page now aborts the reads that it made with the library's own calls.");
      }
    } else if (!existing && list) {
      addProvider(tree, list, provide(wanted));
      note(provide(wanted), list);
    } else if (!existing) {
      const features = router === 'no' ? wanted : [ROUTE_ABORT, QUIET_ABORTS];
      throw new SchematicsException(
        [
          `Cannot set up "${app.name}". Nothing was changed, as ${startup.obstacle}.`,
          byHand(provide(features), 'to its root providers'),
          ...(router === 'maybe' ? ['Leave out withRouteAbort only if it has no router.'] : []),
          interceptorByHand(packages),
          ...listCaveats(startup, packages),
        ].join('\n'),
      );
    }

    if (done.length) startup = new Startup(tree, app);
    const plan = planInterceptor(startup, packages);
    if (plan.action === 'join') insertInList(tree, plan.list, plan.code);
    if (plan.action === 'provide') addProvider(tree, plan.list, plan.code, plan.index);
    if ('code' in plan) note(plan.code, plan.list);
    const isFirstClient = plan.action === 'provide' && !startup.providers.some(isClient);
    if (isFirstClient && defaultClientLacksXsrf(packages)) done.push(XSRF_IS_ON);

    const toDo = plan.action === 'ask' ? [plan.message] : [];
    if (router === 'maybe') {
      toDo.push(`${UNSEEN_ROUTER}\n${byHand(callsTo([ROUTE_ABORT]), `to the call of ${PROVIDE}`)}`);
    }
    const after = 'code' in plan ? new Startup(tree, app) : startup;
    const caveats = listCaveats(after, packages);

    for (const line of done) logger.info(line);
    if (!done.length && !toDo.length) {
      logger.info(`"${app.name}" is set up already. Nothing was changed.`);
    }
    if (router === 'no') logger.info(NO_ROUTER);
    for (const line of [...toDo, ...caveats]) logger.warn(line);
    // An interceptor that the app had may act on plain reads, all the more with a new router hook.
    if (done.length && !hadInterceptor) logger.info(UNCHANGED);
    logger.info(READ_MORE);
  };
}

/** From Angular 21 on, an app has a client unasked. Only later patches give that one XSRF. */
function defaultClientLacksXsrf(packages: Packages): boolean {
  const noInterceptors = /HTTP_INTERCEPTOR_FNS = [^;]*factory: \(\) => \[\]/;
  return packages.angular >= 21 && packages.codeMatches('@angular/common', noInterceptors);
}

/** A route may call them too, for defaults of its own. */
function callsOutsideRoutes(startup: Startup, { name, from }: Feature): ts.CallExpression[] {
  const isRoute = (node: ts.Node) =>
    ['path', 'matcher'].some(
      (key) => ts.isObjectLiteralExpression(node) && startup.values.property(node, key),
    );
  return startup.calls(from, name).filter((call) => !ts.findAncestor(call, isRoute));
}
