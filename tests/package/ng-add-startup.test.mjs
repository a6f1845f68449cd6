import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import ts from 'typescript';
import {
  assertHas,
  CONFIG,
  contents,
  installed,
  MODULE,
  ngAdd,
  ngAddAloud,
  shop,
} from './ng-add-workspace.mjs';

const MAIN = '/shop/src/main.ts';
const BOOTSTRAP = '/shop/src/bootstrap.ts';
const CORE = '/shop/src/app/core.ts';
const OURS = "withInterceptors([requestAborterInterceptor({ onLeave: 'keep' })])";
const PROVIDE = 'provideRequestAborter(withRouteAbort(), withQuietAborts())';
const WHOLE = `[provideHttpClient(${OURS}), provideRouter([]), ${PROVIDE}]`;
const MODULES = { standalone: false };
const NO_ROUTING = { routing: false };

const IMPORTS = `import { importProvidersFrom, mergeApplicationConfig } from '@angular/core';
import { FetchBackend, HttpBackend, HttpClientModule, provideHttpClient } from '@angular/common/http';
import { bootstrapApplication, createApplication, platformBrowser } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
`;
const ROUTED = '{ providers: [provideRouter([])] }';
const file = (path, code) => ({ [path]: IMPORTS + code });
const config = (value, before = '') =>
  file(CONFIG, `${before}\nexport const appConfig = ${value};`);
const PLAIN = config(ROUTED);
const start = (path, value = 'appConfig') =>
  file(path, `import { appConfig } from './app/app.config';\nbootstrapApplication(App, ${value});`);

function changeJson(tree, path, change) {
  const json = tree.readJson(path);
  change(json);
  tree.overwrite(path, JSON.stringify(json));
  return tree;
}

/** Runs it twice, and gives the result of the first run. */
async function setUp(app) {
  const first = await ngAddAloud(app);
  const after = contents(first.tree);
  for (const [path, text] of after) {
    if (!path.endsWith('.ts')) continue;
    assert.deepEqual(ts.createSourceFile(path, text, 'Latest').parseDiagnostics, [], text);
  }
  assert.deepEqual(contents((await ngAddAloud(first.tree)).tree), after);
  return first;
}

/** Every function in a line to add by hand is imported by the lines under it. */
function assertComplete(said) {
  const pieces = [...said.matchAll(/Add (\w+\(.*\)) .* by hand, with:((?:\n {2}import .*)+)/g)];
  assert.ok(pieces.length, said);
  for (const [, code, imports] of pieces) {
    for (const name of code.match(/\w+(?=\()/g)) assert.match(imports, new RegExp(` ${name}[, ]`));
  }
}

// prettier-ignore
for (const [kind, files, path, expected = WHOLE, options = {}] of [
  ['a config with "as"', config(`${ROUTED} as ApplicationConfig`), CONFIG],
  ['a config with "satisfies"', config(`${ROUTED} satisfies ApplicationConfig`), CONFIG],
  ['merged configs', config('mergeApplicationConfig(base, { providers: [] })', `const base = ${ROUTED};`), CONFIG],
  ['configs merged in main.ts', { ...PLAIN, ...start(MAIN, 'mergeApplicationConfig(appConfig, {})') }, CONFIG],
  ["a package's config merged with its own", config(`mergeApplicationConfig(base, ${ROUTED})`, "import { base } from 'shell';"), CONFIG],
  ['HttpClientModule in the second of merged configs', config(`mergeApplicationConfig(${ROUTED}, { providers: [importProvidersFrom(HttpClientModule)] })`), CONFIG, `(HttpClientModule), provideHttpClient(withInterceptorsFromDi(), ${OURS})]`],
  ['a config from a function', { ...config(`(settings) => { return ${ROUTED}; }`), ...start(MAIN, 'appConfig(settings)') }, CONFIG],
  ['a config from an async function', { ...config(`async () => (${ROUTED})`), ...start(MAIN, 'await appConfig()') }, CONFIG],
  ['providers in a variable', config('{ providers }', 'const providers = [provideRouter([])];'), CONFIG],
  ['providers in a spread', config('{ ...base }', `const base = ${ROUTED};`), CONFIG],
  ['providers that a spread overrides', config('{ providers: [], ...base }', `const base = ${ROUTED};`), CONFIG],
  ['a default export', { ...file(CONFIG, `export default ${ROUTED};`), ...file(MAIN, "import config from './app/app.config';\nbootstrapApplication(App, config);") }, CONFIG],
  ['createApplication', file(MAIN, `createApplication(${ROUTED});`), MAIN],
  ['a lazy bootstrap', { ...PLAIN, ...start(BOOTSTRAP), [MAIN]: "import('./bootstrap').catch(console.error);" }, CONFIG],
  ['native federation', { ...PLAIN, ...start(BOOTSTRAP), [MAIN]: "initFederation().then(() => import(`./bootstrap`));" }, CONFIG],
  ['a lazy config', { ...PLAIN, ...file(MAIN, "const { appConfig: config } = await import('./app/app.config');\nbootstrapApplication(App, config);") }, CONFIG],
  ['a lazy module', file(MAIN, "import('./app/app-module').then((m) => platformBrowser().bootstrapModule(m.AppModule));"), MODULE, PROVIDE, MODULES],
  ['one module started in two places', file(MAIN, "import { AppModule } from './app/app-module';\nif (cordova) onReady(() => platformBrowser().bootstrapModule(AppModule));\nelse platformBrowser().bootstrapModule(AppModule);"), MODULE, PROVIDE, MODULES],
  ["Analog's router", config('{ providers: [provideFileRouter()] }', "import { provideFileRouter } from '@analogjs/router';"), CONFIG, PROVIDE, NO_ROUTING],
  ["a package's router, and an outlet", config('{ providers: [provideShell()] }', "import { provideShell } from 'shell';"), CONFIG, PROVIDE],
  ['a set-up that only its tests use', config(ROUTED, `import { provideRequestAborter, requestAborterInterceptor } from 'ngx-request-aborter';\nexport const forTests = [provideRequestAborter(), requestAborterInterceptor()];`), CONFIG],
  ['a file in an old code page', { ...config(ROUTED, "import './core';"), [CORE]: Buffer.from('// Müller', 'latin1') }, CONFIG],
]) {
  test(`an app with ${kind} is set up, and a second run changes nothing`, async () => {
    const { tree, said } = await setUp(await shop(options, files));
    assertHas(tree, path, expected);
    assert.doesNotMatch(said, /by hand/);
  });
}

// prettier-ignore
for (const [kind, architect] of [
  ["Nx's builder", { build: { builder: '@nx/angular:application', options: { browser: 'shop/src/bootstrap.ts' } } }],
  ["Nx's tokens", { build: { builder: '@nx/angular:application', options: { browser: '{workspaceRoot}/{projectRoot}/src/bootstrap.ts' } } }],
  ['a main file for each configuration', { build: { builder: 'a:b', configurations: { web: { main: 'shop/src/bootstrap.ts' } } } }],
  ['a build that wraps another target', { build: { builder: 'federation:build' }, esbuild: { builder: 'a:b', options: { browser: 'shop/src/bootstrap.ts' } } }],
]) {
  test(`an app with ${kind} is set up`, async () => {
    const app = await shop({}, { ...PLAIN, ...start(BOOTSTRAP), [MAIN]: '' });
    changeJson(app, '/angular.json', ({ projects }) => (projects.shop.architect = architect));
    assertHas((await setUp(app)).tree, CONFIG, WHOLE);
  });
}

// prettier-ignore
for (const [kind, files, cause] of [
  ['providers that an unknown spread may override', config('{ providers: [], ...base }', "import { base } from 'shell';"), /not written as an array/],
  ['a config for each condition', config(`production ? ${ROUTED} : ${ROUTED}`), /not written as an array/],
  ['two different starts', file(MAIN, `if (admin) bootstrapApplication(A, ${ROUTED}); else bootstrapApplication(B, {});`), /one plain way/],
  ["a package's bootstrap", { [MAIN]: "import { start } from 'shell'; start();" }, /one plain way[^]*only if it has no router/],
  ['a config that other apps share', { [CONFIG]: "export * from '../../../shared';", ...file('/shared.ts', `export const appConfig = ${ROUTED};`) }, /other apps may share/],
  ['an empty main file', { [MAIN]: '' }, /shop\/src\/main\.ts, is missing or empty/],
]) {
  test(`an app with ${kind} is refused, with all that it needs`, async () => {
    await assert.rejects(ngAdd(await shop({}, files)), ({ message }) => {
      assert.match(message, cause);
      for (const code of [PROVIDE, `provideHttpClient(${OURS})`]) assert.ok(message.includes(code));
      assertComplete(message);
      return true;
    });
  });
}

for (const rest of ['', ', {}']) {
  test(`bootstrapApplication(App${rest}) gets its providers`, async () => {
    const { tree } = await setUp(await shop({}, file(MAIN, `bootstrapApplication(App${rest});`)));
    assert.match(
      tree.readText(MAIN),
      /App, { ?providers: \[provideHttpClient\(.*provideRequestAborter/,
    );
  });
}

test('a file that is not UTF-8 is not edited', async () => {
  const bytes = Buffer.from(`${PLAIN[CONFIG]} // Müller`, 'latin1');
  await assert.rejects(ngAdd(await shop({}, { [CONFIG]: bytes })), /config\.ts is not UTF-8.*Save/);
});

const WITH_PACKAGE = config(
  '{ providers: [provideShell()] }',
  "import { provideShell } from 'shell';",
);

test('withRouteAbort is printed if a package may bring a router', async () => {
  const { tree, said } = await setUp(await shop(NO_ROUTING, WITH_PACKAGE));
  assert.match(said, /a package may set one up.*\nAdd withRouteAbort\(\)/);
  assertComplete(said);
  assert.doesNotMatch(said, /has no router/);
  assert.doesNotMatch((await ngAddAloud(tree)).said, /set up already/);
});

test('a package cannot bring a router that is not installed', async () => {
  const app = await shop(NO_ROUTING, WITH_PACKAGE);
  changeJson(app, '/package.json', ({ dependencies }) => delete dependencies['@angular/router']);
  assert.match((await setUp(app)).said, /has no router/);
});

test("a route's withRouteAbort is not taken for the app's", async () => {
  const imports = `import { provideRequestAborter } from 'ngx-request-aborter';
    import { withRouteAbort } from 'ngx-request-aborter/router';`;
  const route = "{ path: 'a', providers: [provideRequestAborter(withRouteAbort())] }";
  const files = config(
    `{ providers: [provideRouter([${route}]), provideRequestAborter()] }`,
    imports,
  );
  assertHas((await setUp(await shop({}, files))).tree, CONFIG, PROVIDE);
});

test('a backend of its own that stays in place gets no warning', async () => {
  const providers =
    'provideRouter([]), provideHttpClient(), { provide: HttpBackend, useClass: Own }';
  const { tree, said } = await setUp(await shop({}, config(`{ providers: [${providers}] }`)));
  assertHas(tree, CONFIG, `provideHttpClient(${OURS}), { provide: HttpBackend`);
  assert.doesNotMatch(said, /backend/i);
});

test("it names a route's client, which goes round the interceptor", async () => {
  const files = config(
    "{ providers: [provideRouter([{ path: 'a', providers: [provideHttpClient()] }])] }",
  );
  assert.match((await setUp(await shop({}, files))).said, /config\.ts:\d+ is not the root's/);
});

test('it says that aborts stop at a service worker, if there is one', async () => {
  const app = changeJson(await shop(), '/angular.json', ({ projects }) => {
    projects.shop.architect.build.configurations.production.serviceWorker = 'ngsw-config.json';
  });
  assert.match((await setUp(app)).said, /stops at the worker.*\n.*docs\/recipes\.md/);
  assert.doesNotMatch((await setUp(await shop())).said, /worker/);
});

test("a service worker that only the workspace's other apps use gets no warning", async () => {
  const app = await shop({}, installed('@angular/service-worker', '21.0.0'));
  assert.doesNotMatch((await setUp(app)).said, /worker/);
});

// prettier-ignore
for (const [provider, isWarned] of [
  ["provideServiceWorker('w.js', { enabled: false })", false],
  ["importProvidersFrom(ServiceWorkerModule.register('w.js', { enabled: false }))", false],
  ["provideServiceWorker('w.js')", true],
  ["provideServiceWorker('w.js', { enabled: !isDevMode() })", true],
  ["provideServiceWorker('w.js', { enabled: environment.production })", true],
]) {
  test(`${provider} gets ${isWarned ? 'a' : 'no'} warning`, async () => {
    const imports = `import { provideServiceWorker, ServiceWorkerModule } from '@angular/service-worker';
      import { environment } from './environment';`;
    const app = await shop({}, {
      ...config(`{ providers: [${provider}] }`, imports),
      '/shop/src/app/environment.ts': 'export const environment = { production: false };',
      ...installed('@angular/service-worker', '21.0.0'),
    });
    assert.equal(/stops at the worker/.test((await setUp(app)).said), isWarned);
  });
}

const { peerDependencies } = JSON.parse(
  readFileSync(new URL('../../package.json', import.meta.url)),
);

for (const name of ['@angular/core', 'rxjs']) {
  test(`a version of ${name} below the peer range gets a warning`, async () => {
    const [major, minor] = peerDependencies[name].match(/\d+/g).map(Number);
    const warning = `needs ${major}.${minor} or later`;
    const isWarned = async (app) => (await ngAddAloud(app)).said.includes(warning);
    const having = (version) => shop({}, installed(name, version));
    const asking = async (range) =>
      changeJson(await shop(), '/package.json', ({ dependencies }) => (dependencies[name] = range));

    assert.ok(await isWarned(await having(`${major}.${minor - 1}.9`)));
    assert.ok(await isWarned(await having(`${major - 1}.${minor + 1}.0`)));
    assert.ok(await isWarned(await asking(`~${major}.0.0`)));
    assert.ok(!(await isWarned(await having(`${major}.${minor}.0`))));
    assert.ok(!(await isWarned(await having(`${major + 1}.0.0`))));
    assert.ok(!(await isWarned(await asking(`^${major}.0.0`))));
    assert.ok(!(await isWarned(await asking('catalog:'))));
  });
}

for (const architect of [{ e2e: { builder: '@nx/cypress:cypress' } }, {}]) {
  test(`an e2e project with the targets [${Object.keys(architect)}] is passed over`, async () => {
    const app = changeJson(await shop({}, PLAIN), '/angular.json', ({ projects }) => {
      projects['shop-e2e'] = { projectType: 'application', root: 'shop-e2e', architect };
    });
    assertHas(await ngAdd(app), CONFIG, WHOLE);
  });
}

test('an app whose targets are inferred is not taken for an e2e project', async () => {
  const app = await shop({}, PLAIN);
  changeJson(app, '/angular.json', ({ projects }) => delete projects.shop.architect);
  assertHas(await ngAdd(app), CONFIG, WHOLE);
});

test('an app with no build target and no main file in sight gets the lines to add', async () => {
  const app = await shop();
  app.delete(MAIN);
  changeJson(app, '/angular.json', ({ projects }) => delete projects.shop.architect);
  await assert.rejects(ngAdd(app), /Cannot set up "shop"[^]*Add provideRequestAborter/);

  changeJson(app, '/angular.json', ({ projects }) => {
    const architect = { build: { builder: '@angular/build:application' } };
    projects.admin = { projectType: 'application', root: 'admin', architect };
  });
  await assert.rejects(ngAdd(app, { project: 'shop' }), /Cannot set up "shop"/);
});
