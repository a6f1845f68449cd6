import ts from 'typescript';
import { byHand } from './by-hand';
import { findCalls } from './find-calls';
import { findNodes } from './find-nodes';
import { findOwnClients } from './find-own-clients';
import { findReplaced } from './find-replaced';
import { importedName } from './imported-name';
import type { Code, List } from './insert-in-list';
import { HTTP, isClient, type Provider } from './list-providers';
import type { Packages } from './packages';
import { placeOf } from './place-of';
import type { Startup } from './startup';

const PACKAGE = 'ngx-request-aborter';
const INTERCEPTOR = 'requestAborterInterceptor';

export type Plan =
  | { readonly action: 'none' }
  | { readonly action: 'ask'; readonly message: string }
  | { readonly action: 'join'; readonly code: Code; readonly list: ts.CallExpression }
  | {
      readonly action: 'provide';
      readonly code: Code;
      readonly list: List;
      readonly index: number;
    };

const feature: Code = (use) =>
  `${use('withInterceptors', HTTP)}([${use(INTERCEPTOR, PACKAGE)}({ onLeave: 'keep' })])`;

const client =
  (...others: string[]): Code =>
  (use) =>
    `${use('provideHttpClient', HTTP)}(${[...others.map((name) => `${use(name, HTTP)}()`), feature(use)].join(', ')})`;

const defaultsToFetch = ({ angular }: Packages): boolean => angular >= 22;

/** `HttpClientModule` stays on XHR in Angular 22, where a new call would choose fetch. */
const clientLikeModule = (packages: Packages): Code =>
  client('withInterceptorsFromDi', ...(defaultsToFetch(packages) ? ['withXhr'] : []));

/** Goes with every new client that the user is to write. */
const PROVIDE_AGAIN =
  "A new provideHttpClient() brings back Angular's own parts. If the app has another HttpBackend or HttpXsrfTokenExtractor, provide that again after it. If XSRF protection is off, give it withNoXsrfProtection().";

/** For an app whose client cannot be found. */
export const interceptorByHand = (packages: Packages): string =>
  [
    byHand(feature, "as the last argument of the root's last provideHttpClient"),
    `If the root has HttpClientModule instead: ${byHand(clientLikeModule(packages), 'after that module')}`,
    `If it has neither: ${byHand(client(), 'to the root providers')}`,
    PROVIDE_AGAIN,
  ].join('\n');

/**
 * Where the interceptor goes. All `provideHttpClient` calls of one injector add to one chain, and
 * the last chooses the backend. So it joins the last call, and a new call is the last resort.
 */
export function planInterceptor(startup: Startup, packages: Packages): Plan {
  const { files, providers, lists } = startup;
  const ask = (cause: string, lines = interceptorByHand(packages)): Plan => ({
    action: 'ask',
    message: `The interceptor is not set up, so requestContext() does nothing yet: ${cause}.\n${lines}`,
  });

  const last = providers.filter(isClient).at(-1);
  const ofRoutes = findOwnClients(startup);

  const present = startup
    .calls(PACKAGE, INTERCEPTOR)
    .find(
      (call) =>
        providers.some(({ node }) => contains(node, call)) ||
        !ofRoutes.some((node) => contains(node, call)),
    );
  if (present) {
    const holder = providers.filter(isClient).find(({ node }) => contains(node, present));
    const end = last && ts.isCallExpression(last.node) && last.node.arguments.at(-1);
    if (!holder || (end && contains(end, present))) return { action: 'none' };
    return {
      action: 'ask',
      message: `The call of ${INTERCEPTOR} at ${placeOf(present)} is not last. Move it to a withInterceptors of its own, at the end of the root's last provideHttpClient().`,
    };
  }

  if (!startup.root) return ask(startup.obstacle);
  const seen = [...providers.map(({ node }) => node), ...ofRoutes];
  const stray = findClients(files).find((node) => !seen.includes(node));
  const hasModule = providers.some(({ kind }) => kind === 'HttpClientModule');
  if (stray && (ts.isCallExpression(stray) || !hasModule)) {
    const mayBeRoot = !last || providers.some(({ kind }) => kind === 'unknown');
    if (mayBeRoot || ts.findAncestor(stray, ts.isExpressionStatement)) {
      return ask(`the client at ${placeOf(stray)} may be the root's`);
    }
  }
  if (last?.isConditional) {
    return ask(
      `the client at ${placeOf(last.node)} depends on a condition, so each branch needs it`,
    );
  }

  if (last && ts.isCallExpression(last.node)) {
    const lines = byHand(feature, `as the last argument of the call at ${placeOf(last.node)}`);
    if (ofRoutes.includes(last.node)) return ask("a route shares the root's client", lines);
    if (!startup.owns(last.node)) {
      return ask('the client is outside the app, so other apps may share it', lines);
    }
    return { action: 'join', code: feature, list: last.node };
  }

  const likeModule = clientLikeModule(packages);
  const code = last ? likeModule : client();

  const elementsOf = (list: List) => (ts.isArrayLiteralExpression(list) ? [...list.elements] : []);
  // A module's imports come before its providers. Of merged configs, only the client's own will do.
  const list =
    last && !ts.isClassDeclaration(startup.root)
      ? lists.find((candidate) => elementsOf(candidate).some((e) => last.path.includes(e)))
      : lists[0];
  if (!list) {
    const cause = last ? `the list with ${placeOf(last.node)} cannot be edited` : startup.obstacle;
    return ask(cause, `${byHand(code, 'at the end of the root providers')}\n${PROVIDE_AGAIN}`);
  }
  // As early as it can be, so that what the app provides in place of Angular's parts still wins.
  const indexOf = ({ path }: Provider) => elementsOf(list).findIndex((e) => path.includes(e));
  const index = last ? indexOf(last) + 1 : 0;
  const since = providers.slice(last ? providers.indexOf(last) : 0);
  const overridden = since.filter((provider) => indexOf(provider) < index);

  const replaced = findReplaced(overridden, startup, packages);
  if (replaced.length) {
    return ask(
      `a new client would replace what is provided at ${[...new Set(replaced.map(placeOf))].join(' and ')}`,
      `${byHand(code, 'to the root providers')}\n${PROVIDE_AGAIN}`,
    );
  }
  const hint =
    !last &&
    (providers.find(({ kind }) => kind === 'class interceptor') ??
      overridden.find(({ kind }) => defaultsToFetch(packages) && kind === 'module of a package'));
  if (hint) {
    return ask(
      `a package may bring HttpClientModule, to judge by ${placeOf(hint.node)}`,
      `If one does: ${byHand(likeModule, 'to the root providers, after that package,')}\nIf none does, leave out all but withInterceptors.\n${PROVIDE_AGAIN}`,
    );
  }
  return { action: 'provide', code, list, index };
}

const contains = (outer: ts.Node, inner: ts.Node) => !!ts.findAncestor(inner, (n) => n === outer);

function findClients(files: readonly ts.SourceFile[]): ts.Node[] {
  const isModule = (node: ts.Node): node is ts.Node =>
    importedName(node)?.name === 'HttpClientModule' && !ts.isImportSpecifier(node.parent);
  return [...findCalls(files, HTTP, 'provideHttpClient'), ...findNodes(files, isModule)];
}
