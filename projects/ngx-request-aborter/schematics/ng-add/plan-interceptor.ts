import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { byHand } from './by-hand';
import type { App } from './find-app';
import { findCalls } from './find-calls';
import { findNodes } from './find-nodes';
import { importedName } from './imported-name';
import type { Code } from './insert-in-list';
import { HTTP, listProviders, type Provider } from './list-providers';
import { readStartupFiles } from './read-startup-files';
import { Values } from './values';

const PACKAGE = 'ngx-request-aborter';
const INTERCEPTOR = 'requestAborterInterceptor';

export type Plan =
  | { readonly action: 'none' }
  | { readonly action: 'ask'; readonly message: string }
  | {
      readonly action: 'insert';
      readonly code: Code;
      /** Missing where the root has no providers yet. */
      readonly list?: ts.CallExpression | ts.ArrayLiteralExpression;
      readonly index?: number;
    };

const feature: Code = (use) => `${use('withInterceptors', HTTP)}([${use(INTERCEPTOR, PACKAGE)}()])`;

const client =
  (...others: string[]): Code =>
  (use) =>
    `${use('provideHttpClient', HTTP)}(${[...others.map((name) => `${use(name, HTTP)}()`), feature(use)].join(', ')})`;

/** For an app whose providers cannot be read at all. */
export const INTERCEPTOR_BY_HAND = [
  byHand(feature, 'as the last argument of the last provideHttpClient() of the root'),
  'If the root has no such call, add provideHttpClient(...) from the same package around it, after any HttpClientModule. On Angular 22 that module needs withXhr() in the call, to keep its backend.',
].join('\n');

/**
 * Where the interceptor goes. All `provideHttpClient` calls of one injector add to one chain, and
 * the last chooses the backend. So it joins the last call, and a new call is the last resort.
 */
export function planInterceptor(tree: Tree, app: App): Plan {
  const { files, checker } = readStartupFiles(tree, app);
  const values = new Values(checker);
  const ask = (cause: string, lines: string): Plan => ({
    action: 'ask',
    message: `The interceptor is not set up: ${cause}.\n${lines}`,
  });

  const [root, ...otherRoots] = findRoots(files);
  const providers = root ? listProviders(values, root) : [];
  const last = providers.filter(isClient).at(-1);
  const ofRoutes = findOwnClients(values, files);

  const present = findCalls(files, PACKAGE, INTERCEPTOR).find(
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
      message: `${INTERCEPTOR}() at ${placeOf(present)} is not last. Move it to a withInterceptors of its own, at the end of the root's last provideHttpClient().`,
    };
  }

  if (!root || otherRoots.length) {
    return ask(`${app.main.slice(1)} does not start the app in one plain way`, INTERCEPTOR_BY_HAND);
  }
  const seen = [...providers.map(({ node }) => node), ...ofRoutes];
  const stray = findClients(files).find((node) => !seen.includes(node));
  const hasModule = providers.some(({ kind }) => kind === 'HttpClientModule');
  if (stray && (ts.isCallExpression(stray) || !hasModule)) {
    const mayBeRoot = !last || providers.some(({ kind }) => kind === 'unknown');
    if (mayBeRoot || ts.findAncestor(stray, ts.isExpressionStatement)) {
      return ask(`the client at ${placeOf(stray)} may be the root's`, INTERCEPTOR_BY_HAND);
    }
  }
  if (last?.isConditional) {
    return ask(
      `the client at ${placeOf(last.node)} depends on a condition, so each branch needs it`,
      INTERCEPTOR_BY_HAND,
    );
  }

  if (last && ts.isCallExpression(last.node)) {
    const lines = byHand(feature, `as the last argument of the call at ${placeOf(last.node)}`);
    if (ofRoutes.includes(last.node)) return ask("a route shares the root's client", lines);
    if (!last.node.getSourceFile().fileName.startsWith(app.root)) {
      return ask('the client is outside the app, so other apps may share it', lines);
    }
    return { action: 'insert', code: feature, list: last.node };
  }

  // HttpClientModule stays on XHR in Angular 22, where a new call would choose fetch.
  const defaultsToFetch = angularMajor(tree) >= 22;
  const likeModule = client('withInterceptorsFromDi', ...(defaultsToFetch ? ['withXhr'] : []));
  const code = last ? likeModule : client();

  const metadata = metadataOf(values, root);
  const written = values.property(metadata, 'providers');
  const value = written && values.of(written);
  const list = value && ts.isArrayLiteralExpression(value) ? value : undefined;
  const isPlain =
    ts.isObjectLiteralExpression(metadata) && !metadata.properties.some(ts.isSpreadAssignment);
  if (!list && (written || !isPlain)) {
    return ask('the root providers are not an array', byHand(code, 'to the root providers'));
  }
  // As early as it can be, so that what the app provides in place of Angular's parts still wins.
  const indexOf = ({ path }: Provider) => list?.elements.findIndex((e) => path.includes(e)) ?? -1;
  const index = last ? indexOf(last) + 1 : 0;
  const since = providers.slice(last ? providers.indexOf(last) : 0);
  const overridden = since.filter((provider) => indexOf(provider) < index);

  const backend = overridden.find(({ kind }) => kind === 'own backend');
  if (backend) {
    return ask(
      `a new client would replace what is provided at ${placeOf(backend.node)}`,
      byHand(code, 'to the root providers, and provide that again after it,'),
    );
  }
  const hint =
    !last &&
    (providers.find(({ kind }) => kind === 'class interceptor') ??
      overridden.find(({ kind }) => defaultsToFetch && kind === 'module of a package'));
  if (hint) {
    return ask(
      `a package may bring HttpClientModule, to judge by ${placeOf(hint.node)}`,
      `If one does: ${byHand(likeModule, 'to the root providers, after that package,')}\nIf none does, leave out all but withInterceptors.`,
    );
  }
  return { action: 'insert', code, list, index };
}

const isClient = ({ kind }: Provider) =>
  kind === 'provideHttpClient' || kind === 'HttpClientModule';

const contains = (outer: ts.Node, inner: ts.Node) => !!ts.findAncestor(inner, (n) => n === outer);

function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${file.fileName.slice(1)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

/** The config or the module of each bootstrap. One without a config stands for itself. */
function findRoots(files: readonly ts.SourceFile[]): ts.Node[] {
  const standalone = findCalls(files, '@angular/platform-browser', 'bootstrapApplication');
  const modules = findNodes(files, ts.isCallExpression).filter(
    ({ expression }) =>
      ts.isPropertyAccessExpression(expression) && expression.name.text === 'bootstrapModule',
  );
  return [
    ...standalone.map((call) => call.arguments[1] ?? call),
    ...modules.flatMap((call) => call.arguments.slice(0, 1)),
  ];
}

function metadataOf(values: Values, root: ts.Node): ts.Node {
  const value = values.of(root);
  const decorators = (ts.isClassDeclaration(value) && ts.getDecorators(value)) || [];
  return findCalls(decorators, '@angular/core', 'NgModule')[0]?.arguments[0] ?? value;
}

function findClients(files: readonly ts.SourceFile[]): ts.Node[] {
  const isModule = (node: ts.Node): node is ts.Node =>
    importedName(node)?.name === 'HttpClientModule' && !ts.isImportSpecifier(node.parent);
  return [...findCalls(files, HTTP, 'provideHttpClient'), ...findNodes(files, isModule)];
}

/** The clients of routes and of standalone components. */
function findOwnClients(values: Values, files: readonly ts.SourceFile[]): ts.Node[] {
  const has = (object: ts.Node, ...keys: string[]) => keys.some((k) => values.property(object, k));
  return findNodes(files, ts.isObjectLiteralExpression)
    .flatMap((object) => {
      if (has(object, 'path', 'matcher')) return values.property(object, 'providers') ?? [];
      if (has(object, 'template', 'templateUrl')) return values.property(object, 'imports') ?? [];
      return [];
    })
    .flatMap((list) => listProviders(values, list).filter(isClient))
    .map(({ node }) => node);
}

function angularMajor(tree: Tree): number {
  const installed = '/node_modules/@angular/core/package.json';
  const version = tree.exists(installed)
    ? /"version":\s*"(\d+)/.exec(tree.readText(installed))
    : /"@angular\/core":\s*"\D*(\d+)/.exec(tree.readText('/package.json'));
  return Number(version?.[1]);
}
