import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertHas,
  CONFIG,
  contents,
  generate,
  MODULE,
  ngAdd,
  shop,
  workspace,
} from './ng-add-workspace.mjs';

const WITH_ROUTER = 'provideRequestAborter(withRouteAbort(), withQuietAborts())';
const WITHOUT_ROUTER = 'provideRequestAborter(withQuietAborts())';

for (const [kind, options, file, call] of [
  ['a standalone app with a router', {}, CONFIG, WITH_ROUTER],
  ['a standalone app with no router', { routing: false }, CONFIG, WITHOUT_ROUTER],
  ['an NgModule app with a router', { standalone: false }, MODULE, WITH_ROUTER],
  ['an NgModule app with no router', { standalone: false, routing: false }, MODULE, WITHOUT_ROUTER],
  ['a server-rendered app', { ssr: true }, CONFIG, WITH_ROUTER],
]) {
  test(`${kind} gets its providers, and a second run changes nothing`, async () => {
    const app = await shop(options);
    const before = contents(app);
    const tree = await ngAdd(app);
    const after = contents(tree);

    assertHas(tree, file, call);
    assertHas(
      tree,
      file,
      "{ withQuietAborts, provideRequestAborter, requestAborterInterceptor } from 'ngx-request-aborter'",
    );
    const routerImport = "{ withRouteAbort } from 'ngx-request-aborter/router'";
    assert.equal(after.get(file).includes(routerImport), call === WITH_ROUTER);
    assert.deepEqual(after, before.set(file, after.get(file)));
    assert.deepEqual(contents(await ngAdd(tree)), after);
  });
}

test('a router is found behind a path alias, a re-export and another name', async () => {
  const tree = await shop(
    { routing: false },
    {
      '/tsconfig.json': '{ "compilerOptions": { "paths": { "@shell": ["./shell/index.ts"] } } }',
      '/shell/index.ts': "export * from './routing';",
      '/shell/routing.ts': `import { provideRouter as route } from '@angular/router';
        export const routing = route([]);`,
      [CONFIG]:
        "import { routing } from '@shell'; export const appConfig = { providers: [routing] };",
    },
  );
  assertHas(await ngAdd(tree), CONFIG, WITH_ROUTER);
});

test('a call in a comment, a test or a route is not taken for the set-up', async () => {
  const imports = `import { provideRouter } from '@angular/router';
    import { provideRequestAborter } from 'ngx-request-aborter';`;
  const tree = await shop(
    { routing: false },
    {
      '/shop/src/app/app.spec.ts': `${imports} provideRouter([]); provideRequestAborter();`,
      [CONFIG]: `${imports}
        // provideRouter(routes), provideRequestAborter()
        const routes = [{ path: 'a', providers: [provideRequestAborter()] }];
        export const appConfig = { providers: [] };`,
    },
  );
  assertHas(await ngAdd(tree), CONFIG, WITHOUT_ROUTER);
});

test('a set-up written by hand is left as it is', async () => {
  const config = `import * as aborter from 'ngx-request-aborter';
    import { provideHttpClient, withInterceptors } from '@angular/common/http';
    export const appConfig = { providers: [
      provideHttpClient(withInterceptors([aborter.requestAborterInterceptor({ connections: 4 })])),
      aborter.provideRequestAborter(aborter.withQuietAborts()),
    ] };`;
  const tree = await ngAdd(await shop({}, { [CONFIG]: config }));
  assert.equal(tree.readText(CONFIG), config);
});

test('of several apps, only the named one changes', async () => {
  const tree = await generate('application', { name: 'admin' }, await shop());
  await assert.rejects(ngAdd(tree), /several apps\. Pass --project with one of: shop, admin/);
  await assert.rejects(ngAdd(tree, { project: 'shpo' }), /no app named "shpo".*shop, admin/);

  const changed = await ngAdd(tree, { project: 'admin' });
  assertHas(changed, '/admin/src/app/app.config.ts', WITH_ROUTER);
  assert.doesNotMatch(changed.readText(CONFIG), /provideRequestAborter/);
});

test('a library is never set up', async () => {
  const library = (tree) => generate('library', { name: 'parts' }, tree);
  await assert.rejects(ngAdd(await library(await workspace())), /has no app to set up/);
  assertHas(await ngAdd(await library(await shop())), CONFIG, WITH_ROUTER);
});

for (const [kind, options, files] of [
  ['a variable', {}, { [CONFIG]: 'export const appConfig = { providers };' }],
  ['a spread', {}, { [CONFIG]: 'export const appConfig = { ...base };' }],
  ['a factory', {}, { [CONFIG]: 'export const appConfig = configure();' }],
  ['a lazy bootstrap', {}, { '/shop/src/main.ts': "import('./bootstrap');" }],
  [
    "an NgModule's variable",
    { standalone: false },
    {
      [MODULE]: `import { NgModule } from '@angular/core';
        @NgModule({ providers: PROVIDERS }) export class AppModule {}`,
    },
  ],
]) {
  test(`providers behind ${kind} are refused, with the code to add by hand`, async () => {
    await assert.rejects(
      ngAdd(await shop(options, files)),
      /Cannot set up "shop"\. .+\nAdd provideRequestAborter\(.+ by hand, with:\n {2}import /,
    );
  });
}
