import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertHas,
  CONFIG,
  contents,
  installed,
  MODULE,
  ngAddAloud,
  shop,
} from './ng-add-workspace.mjs';

const OURS = "withInterceptors([requestAborterInterceptor({ onLeave: 'keep' })])";
const LIKE_MODULE = `provideHttpClient(withInterceptorsFromDi(), ${OURS})`;
const MAIN = '/shop/src/main.ts';
const CORE = '/shop/src/app/core.ts';
const MODULES = { standalone: false };

const IMPORTS = `import { importProvidersFrom, makeEnvironmentProviders, NgModule } from '@angular/core';
import { HTTP_INTERCEPTORS, HttpBackend, HttpClientJsonpModule, HttpClientModule, HttpClientXsrfModule, HttpXsrfTokenExtractor, provideHttpClient, withFetch, withInterceptorsFromDi } from '@angular/common/http';
import { provideRouter } from '@angular/router';
`;
const FROM_CORE = "import { core, CoreModule } from './core';";
const config = (providers, before = '') => ({
  [CONFIG]: `${IMPORTS}${before}\nexport const appConfig = { providers: [provideRouter([]), ${providers}] };`,
});
const module = (metadata, before = '') => ({
  [MODULE]: `${IMPORTS}${before}\n@NgModule({ ${metadata} })\nexport class AppModule {}`,
});
const core = (code) => ({ [CORE]: IMPORTS + code });
const ANGULAR_20 = installed('@angular/core', '20.3.0');
const ANGULAR_22 = installed('@angular/core', '22.0.0');

const EXTRACTOR = '{ provide: HttpXsrfTokenExtractor, useClass: FromMetaTag }';
const withCore = (metadata) => ({
  ...module('imports: [CoreModule], providers: [provideRouter([])]', FROM_CORE),
  ...core(`@NgModule({ ${metadata} }) export class CoreModule {}`),
});
const withSdk = (code, imports = 'HttpClientModule, Sdk') => ({
  ...module(
    `imports: [${imports}], providers: [provideRouter([])]`,
    "import { Sdk } from '@acme/sdk/auth';",
  ),
  '/node_modules/@acme/sdk/fesm2022/acme-sdk-auth.mjs': code,
});

const count = (tree) =>
  [...contents(tree).values()].join().split(/AborterInterceptor\d?\(/).length - 1;

// prettier-ignore
for (const [kind, options, files, file, expected] of [
  ['no client', {}, {}, CONFIG, `providers: [\n    provideHttpClient(${OURS}),\n`],
  ['no client, in an NgModule', MODULES, {}, MODULE, `provideHttpClient(${OURS})`],
  ['a bare client', {}, config('provideHttpClient()'), CONFIG, `provideHttpClient(${OURS})`],
  ['class interceptors last', {}, config('provideHttpClient(withFetch(), withInterceptorsFromDi())'), CONFIG, `withInterceptorsFromDi(), ${OURS})`],
  ['interceptors of its own', {}, config('provideHttpClient(withInterceptors([auth]))', "import { withInterceptors } from '@angular/common/http';"), CONFIG, `withInterceptors([auth]), ${OURS})`],
  ['spread features', {}, config('provideHttpClient(...features)'), CONFIG, `(...features, ${OURS})`],
  ['a trailing comma', {}, config('provideHttpClient(withFetch(),)'), CONFIG, `(withFetch(), ${OURS},)`],
  ['only a comment', {}, config('provideHttpClient(// none)\n)'), CONFIG, `(${OURS}// none)\n)`],
  ['a comment after a comma', {}, config('provideHttpClient(\n  withFetch(), // a, b)\n)'), CONFIG, `withFetch(), // a, b)\n  ${OURS},\n)`],
  ['a comment and no comma', {}, config('provideHttpClient(\n  withFetch() // fast\n)'), CONFIG, `withFetch(), // fast\n  ${OURS}\n)`],
  ['a line for each feature', {}, config('provideHttpClient(\n  withFetch()\n)'), CONFIG, `withFetch(),\n  ${OURS}\n)`],
  ['aliases', {}, config('http()', "import { provideHttpClient as http, withInterceptors as using } from '@angular/common/http';"), CONFIG, `http(${OURS.replace('withInterceptors', 'using')})`],
  ['a namespace', {}, { [CONFIG]: "import * as http from '@angular/common/http';\nexport const appConfig = { providers: [http.provideHttpClient()] };" }, CONFIG, `http.provideHttpClient(http.${OURS})`],
  ['a name that is taken', {}, config('provideHttpClient()', 'const withInterceptors = true;'), CONFIG, 'withInterceptors as withInterceptors2'],
  ['an import of types', {}, { [CONFIG]: "import type { HttpClient } from '@angular/common/http';\nexport const appConfig = { providers: [] };" }, CONFIG, "import { provideHttpClient, withInterceptors } from '@angular/common/http';"],
  ['a byte order mark and CRLF', {}, { ...config('core', FROM_CORE), [CORE]: `\uFEFF${IMPORTS}export const core = provideHttpClient(\n  withFetch(),\n);`.replaceAll('\n', '\r\n') }, CORE, `withFetch(),\r\n  ${OURS},\r\n)`],
  ['a list in another file', {}, { ...config('...core', FROM_CORE), ...core('export const core = [provideHttpClient()] as const;') }, CORE, `provideHttpClient(${OURS})`],
  ['a function in another file', {}, { ...config('core()', FROM_CORE), ...core('export function core() { return makeEnvironmentProviders([provideHttpClient()]); }') }, CORE, `provideHttpClient(${OURS})`],
  ['a config inline in main.ts', {}, { [MAIN]: `${IMPORTS}import { bootstrapApplication } from '@angular/platform-browser';\nbootstrapApplication(App, { providers: [provideHttpClient(withFetch())] });` }, MAIN, `withFetch(), ${OURS})`],
  ['a config spread in main.ts', {}, { ...config('provideHttpClient()'), [MAIN]: "import { bootstrapApplication } from '@angular/platform-browser';\nimport { appConfig } from './app/app.config';\nbootstrapApplication(App, { ...appConfig, providers: [zone(), ...appConfig.providers] });" }, CONFIG, `provideHttpClient(${OURS})`],
  ['a second client on the server', { ssr: true }, { ...config('provideHttpClient()'), '/shop/src/app/app.config.server.ts': `${IMPORTS}import { mergeApplicationConfig } from '@angular/core';\nimport { appConfig } from './app.config';\nexport const config = mergeApplicationConfig(appConfig, { providers: [provideHttpClient(withFetch())] });` }, CONFIG, `provideHttpClient(${OURS})`],
  ['several clients', {}, config('provideHttpClient(withFetch()), late', 'const late = provideHttpClient(withInterceptorsFromDi());'), CONFIG, `late = ${LIKE_MODULE}`],
  ["a route's client and none at the root", {}, config('', "const routes = [{ path: 'a', providers: [provideHttpClient(withFetch())] }];"), CONFIG, `[provideHttpClient(${OURS}), provideRouter`],
  ["a route's client after the root's", {}, config("provideHttpClient(), provideRouter([{ path: 'a', providers: [provideHttpClient(withFetch())] }])"), CONFIG, `provideHttpClient(${OURS})`],
  ['a client in an NgModule', MODULES, module('providers: [provideHttpClient(withInterceptorsFromDi())]'), MODULE, LIKE_MODULE],
  ['a client in a CoreModule', MODULES, { ...module('imports: [CoreModule]', FROM_CORE), ...core('@NgModule({ providers: [provideHttpClient()] }) export class CoreModule {}') }, CORE, `provideHttpClient(${OURS})`],
  ['a client in forRoot(), which follows later imports', MODULES, { ...module('imports: [CoreModule.forRoot(), HttpClientModule]', FROM_CORE), ...core('@NgModule({}) export class CoreModule { static forRoot() { return { ngModule: CoreModule, providers: [provideHttpClient()] }; } }') }, CORE, `provideHttpClient(${OURS})`],
  ['HttpClientModule', MODULES, module('imports: [HttpClientModule], providers: [{ provide: HttpBackend, useClass: Own }]'), MODULE, `providers: [${LIKE_MODULE}, { provide: HttpBackend`],
  ['HttpClientModule on Angular 22', MODULES, { ...module('imports: [HttpClientModule]'), ...ANGULAR_22 }, MODULE, `provideHttpClient(withInterceptorsFromDi(), withXhr(), ${OURS})`],
  ['HttpClientModule exported by a CoreModule', MODULES, { ...module('imports: [CoreModule]', FROM_CORE), ...core('@NgModule({ exports: [HttpClientModule] }) export class CoreModule {}') }, MODULE, LIKE_MODULE],
  ['HttpClientModule in importProvidersFrom, after a client', {}, config('provideHttpClient(), importProvidersFrom(HttpClientModule), other'), CONFIG, `importProvidersFrom(HttpClientModule), ${LIKE_MODULE}, other`],
  ["an XSRF token extractor in its root module on Angular 20", MODULES, { ...module(`imports: [HttpClientModule], providers: [${EXTRACTOR}]`), ...ANGULAR_20 }, MODULE, `[${LIKE_MODULE}, ${EXTRACTOR}`],
  ["a CoreModule's XSRF set-up, which Angular 21 keeps,", MODULES, withCore(`imports: [HttpClientModule, HttpClientXsrfModule.disable()], providers: [${EXTRACTOR}]`), MODULE, LIKE_MODULE],
  ['XSRF names and JSONP, which Angular 20 keeps,', MODULES, { ...withCore("imports: [HttpClientModule, HttpClientJsonpModule, HttpClientXsrfModule.withOptions({ headerName: 'X' })]"), ...ANGULAR_20 }, MODULE, LIKE_MODULE],
  ['a package that only uses the backend', MODULES, withSdk('deps: [{ token: i1.HttpBackend }], provide: HttpClientOptions'), MODULE, LIKE_MODULE],
  ["a package's backend that HttpClientModule replaces already", MODULES, withSdk('{ provide: HttpBackend }', 'Sdk, HttpClientModule'), MODULE, LIKE_MODULE],
  ['a list that cannot be read, and no part of its own', MODULES, withCore('imports: [HttpClientModule], providers: [].concat(more)'), MODULE, LIKE_MODULE],
  ['HttpClientModule before a client', MODULES, module('imports: [HttpClientModule], providers: [provideHttpClient(withFetch())]'), MODULE, `withFetch(), ${OURS})`],
]) {
  test(`an app with ${kind} gets the interceptor once, and a second run changes nothing`, async () => {
    const first = await ngAddAloud(await shop(options, files));
    assertHas(first.tree, file, expected);
    assert.match(first.tree.readText(file), /import {[^}]*requestAborterInterceptor[^}]*} from 'ngx-request-aborter'/);
    assert.equal(count(first.tree), 1);
    assert.ok(first.said.includes(`to ${file.slice(1)}.`), first.said);

    const after = contents(first.tree);
    const second = await ngAddAloud(first.tree);
    assert.deepEqual(contents(second.tree), after);
    assert.match(second.said, /^"shop" is set up already/);
  });
}

// prettier-ignore
for (const [kind, options, files, cause] of [
  ['a client that depends on a condition', {}, config('fast ? provideHttpClient(withFetch()) : provideHttpClient()'), /app\.config\.ts:7 depends on a condition/],
  ['a client that a route shares', {}, config('api', "const api = provideHttpClient(); const routes = [{ path: 'a', providers: [api] }];"), /a route shares/],
  ['a client that is pushed', {}, config('list', 'const list = []; list.push(provideHttpClient());'), /app\.config\.ts:6 may be the root's/],
  ['a client outside its folder', {}, { ...config('api', "import { api } from '../../../api';"), '/api.ts': `${IMPORTS}export const api = provideHttpClient();` }, /other apps may share it/],
  ['a backend in an imported module', MODULES, { ...module('imports: [HttpClientModule, CoreModule]', FROM_CORE), ...core('@NgModule({ providers: [{ provide: HttpBackend, useClass: Own }] }) export class CoreModule {}') }, /would replace what is provided at shop\/src\/app\/core\.ts:4/],
  ["a CoreModule's XSRF token extractor on Angular 20", MODULES, { ...withCore(`imports: [HttpClientModule], providers: [${EXTRACTOR}]`), ...ANGULAR_20 }, /would replace what is provided at shop\/src\/app\/core\.ts:4/],
  ['XSRF protection turned off on Angular 20', MODULES, { ...module('imports: [HttpClientXsrfModule.disable(), HttpClientModule]'), ...ANGULAR_20 }, /would replace/],
  ['the same in importProvidersFrom', {}, { ...config('importProvidersFrom(HttpClientModule, HttpClientXsrfModule.disable())'), ...ANGULAR_20 }, /would replace/],
  ['two parts of its own', MODULES, { ...withCore(`imports: [HttpClientModule], providers: [${EXTRACTOR},\n{ provide: HttpBackend, useClass: Own }]`), ...ANGULAR_20 }, /core\.ts:4 and shop\/src\/app\/core\.ts:5/],
  ['a backend in a list that cannot be read', MODULES, withCore('imports: [HttpClientModule], providers: more.concat({ provide: HttpBackend, useClass: Own })'), /would replace/],
  ["a package's backend", MODULES, withSdk('providers: [{ provide: i1.HttpBackend, useClass: Native }]'), /would replace what is provided at shop\/src\/app\/app-module\.ts:7/],
  ["a package's backend in forRoot(), which follows later imports,", MODULES, withSdk('{ provide: HttpBackend }', 'Sdk.forRoot(), HttpClientModule'), /would replace/],
  ["a package's XSRF token extractor on Angular 20", MODULES, { ...withSdk(EXTRACTOR, 'Sdk'), ...ANGULAR_20 }, /would replace/],
  ["a package's client without XSRF protection on Angular 20", MODULES, { ...withSdk('provideHttpClient(withNoXsrfProtection())', 'Sdk'), ...ANGULAR_20 }, /would replace/],
  ['an in-memory backend', MODULES, module('imports: [HttpClientModule, InMemoryWebApiModule.forRoot(Data)]', "import { InMemoryWebApiModule } from 'angular-in-memory-web-api';"), /would replace/],
  ['class interceptors and no client in sight', {}, config('{ provide: HTTP_INTERCEPTORS, useClass: Auth, multi: true }'), /a package may bring HttpClientModule/],
  ["a package's module and no client on Angular 22", MODULES, { ...module('imports: [Sdk]', "import { Sdk } from 'sdk';"), ...ANGULAR_22 }, /withXhr\(\)/],
]) {
  test(`an app with ${kind} gets the lines to add by hand`, async () => {
    const { tree, said } = await ngAddAloud(await shop(options, files));
    assert.equal(count(tree), 0);
    assert.match(said, cause);
    assert.ok(said.includes(OURS), said);
    assert.match(said, /\n {2}import { requestAborterInterceptor } from 'ngx-request-aborter';/);
    assert.match(said, /again after it.*withNoXsrfProtection|as the last argument of the call at/);
  });
}

const RELEASE = `import { provideRequestAborter, withDefaults, withQuietAborts } from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';`;

for (const [had, has] of [
  ['withRouteAbort(), withQuietAborts()', 'withRouteAbort(), withQuietAborts()'],
  ['withRouteAbort(options)', 'withRouteAbort(options), withQuietAborts()'],
  ['withDefaults({})', 'withDefaults({}), withRouteAbort(), withQuietAborts()'],
]) {
  test(`provideRequestAborter(${had}) gets only what is missing`, async () => {
    const files = config(`provideHttpClient(), provideRequestAborter(${had})`, RELEASE);
    const { tree, said } = await ngAddAloud(await shop({}, files));
    assertHas(tree, CONFIG, `([]), provideHttpClient(${OURS}), provideRequestAborter(${has})] }`);
    assert.equal(said.includes('Leaving a page now aborts'), !had.includes('withRouteAbort'));
  });
}

test('a root module without providers gets them, if a CoreModule has the set-up', async () => {
  const setUp = `${RELEASE} @NgModule({ providers: [provideRequestAborter(withQuietAborts())] })
    export class CoreModule {}`;
  const files = { ...module('imports: [HttpClientModule, CoreModule]', FROM_CORE), ...core(setUp) };
  assertHas((await ngAddAloud(await shop(MODULES, files))).tree, MODULE, LIKE_MODULE);
});

test('an interceptor in the wrong place is reported, and not added again', async () => {
  const files = config(
    `provideHttpClient(${OURS}, withInterceptorsFromDi())`,
    "import { requestAborterInterceptor } from 'ngx-request-aborter';",
  );
  const { tree, said } = await ngAddAloud(await shop({}, files));
  assert.equal(count(tree), 1);
  assert.match(said, /app\.config\.ts:6 is not last/);
});

test('it says that plain requests are unchanged, with a router and without', async () => {
  const closing = /No plain HttpClient request is aborted.*\n.*give its reads owners.*\nRead more/;
  const routed = await ngAddAloud(await shop());
  const { said } = await ngAddAloud(await shop({ routing: false }));
  assert.match(routed.said, closing);
  assert.match(said, closing);
  assert.match(said, /has no router/);
  assert.doesNotMatch(routed.said + said, /yield|resend|deprecated/);
});

// prettier-ignore
for (const [options, isWarned, before = ''] of [
  ['', true],
  ['{ resend: true }', true],
  ['{ ...options, connections: 4 }', true, 'const options = { resend: true };'],
  ["{ onLeave: 'yield' }", false],
  ['{ onLeave }', false, "const onLeave = () => 'keep';"],
  ['options', false, "const options = { onLeave: 'abort' };"],
  ['{ ...options }', false, "import { options } from 'shell';"],
]) {
  test(`a call with (${options}) stays, ${isWarned ? 'with a' : 'with no'} warning`, async () => {
    const call = `requestAborterInterceptor(${options})`;
    const files = config(
      `provideHttpClient(withInterceptors([${call}]))`,
      `import { requestAborterInterceptor } from 'ngx-request-aborter'; ${before}`,
    );
    const { tree, said } = await ngAddAloud(await shop({}, files));
    assertHas(tree, CONFIG, call);
    assert.equal(count(tree), 1);
    assert.equal(/config\.ts:6 has no onLeave[^]*Add onLeave: 'keep'/.test(said), isWarned, said);
    assert.doesNotMatch(said, /No plain HttpClient request/);
  });
}

test('it says so if a first client turns XSRF protection on', async () => {
  const angular = (defaults) => ({
    '/node_modules/@angular/common/fesm2022/_module-chunk.mjs': `const HTTP_INTERCEPTOR_FNS = new InjectionToken('', {\n  factory: () => [${defaults}]\n});`,
  });
  const isSaid = async (files) => /XSRF/.test((await ngAddAloud(await shop({}, files))).said);

  assert.equal(await isSaid(angular('')), true);
  assert.equal(await isSaid(angular('xsrfInterceptorFn')), false);
  assert.equal(await isSaid({ ...angular(''), ...ANGULAR_20 }), false);
  assert.equal(await isSaid({ ...angular(''), ...config('provideHttpClient()') }), false);
  const withModule = config('importProvidersFrom(HttpClientModule)');
  assert.equal(await isSaid({ ...angular(''), ...withModule }), false);
});
