import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shellIn } from './shell.mjs';
import { writeRecipes } from './write-recipes.mjs';

const NG = 'node_modules/@angular/cli/bin/ng.js';
const README_CHECK = fileURLToPath(new URL('check-readme.mjs', import.meta.url));
const SOURCES = fileURLToPath(new URL('sources', import.meta.url));

/** Does what a user does: `ng new`, install, `ng add`, write pages, `ng build`. */
export function makeApp(workshop, name, consumer, packageSpec) {
  const tools = installTools(workshop, consumer);
  const folder = join(workshop, name);
  const shell = shellIn(folder, tools.node);

  shellIn(workshop, tools.node).node([
    ...[tools.ng, 'new', 'app', `--directory=${name}`],
    ...['--defaults', '--skip-install', '--skip-git'],
    `--skip-tests=${!consumer.readme}`,
    `--zoneless=${!consumer.zone}`,
    `--standalone=${!consumer.ngModule}`,
    `--routing=${!!consumer.router}`,
    `--ssr=${!!consumer.ssr}`,
  ]);
  chooseVersions(folder, consumer);
  shell.npm('install', packageSpec);
  assert.equal(existsSync(join(folder, 'node_modules/@angular/router')), !!consumer.router);

  writeClient(folder, consumer);
  addLibrary(folder, shell, consumer);
  if (consumer.readme) shell.node([README_CHECK, name], { stdio: 'inherit' });

  writePages(folder, consumer);
  edit(join(folder, 'tsconfig.json'), '"skipLibCheck": true', '"skipLibCheck": false');
  shell.node([NG, 'build', '--configuration=production']);
  return { folder, shell };
}

/** Consumers of one Angular share its CLI and its Node. */
function installTools(workshop, { angular, node }) {
  const folder = join(workshop, `tools-${angular}`);
  if (!existsSync(join(folder, NG))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{}');
    shellIn(folder).npm('install', `@angular/cli@${angular}`, ...(node ? [`node@${node}`] : []));
  }
  const nodePath = node ? join(folder, 'node_modules/node/bin/node') : process.execPath;
  return { ng: join(folder, NG), node: nodePath };
}

/** `ng new` may ask for a patch that only some of Angular's packages have reached. */
function chooseVersions(folder, { angular, range = `^${angular}.0.0`, router, ssr, library }) {
  const file = join(folder, 'package.json');
  const manifest = JSON.parse(readFileSync(file, 'utf8'));
  const { dependencies, devDependencies } = manifest;
  if (!router) delete dependencies['@angular/router'];
  if (library === 'ionic') dependencies['@ionic/angular'] = 'latest';
  if (library === 'cdk') dependencies['@angular/cdk'] = range;
  if (library === 'cancel') dependencies['@supabase/postgrest-js'] = '^2.0.0';
  if (library === 'postgres') Object.assign(dependencies, { express: '^5.0.0', pg: '^8.0.0' });
  if (library === 'recipes') {
    const apollo = { 'apollo-angular': '^14.0.0', '@apollo/client': '^4.0.0', graphql: '^16.0.0' };
    Object.assign(dependencies, apollo, {
      '@angular/service-worker': range,
      '@ngrx/signals': range,
    });
  }
  for (const versions of [dependencies, devDependencies]) {
    for (const name of Object.keys(versions)) {
      if (name.startsWith('@angular/')) versions[name] = range;
    }
  }
  if (ssr) {
    const version = newestOfBoth(folder, `@angular/build@${range}`, `@angular/ssr@${range}`);
    dependencies['@angular/ssr'] = devDependencies['@angular/build'] = version;
  }
  writeFileSync(file, JSON.stringify(manifest, null, 2));
}

function newestOfBoth(folder, ...specs) {
  const view = (spec) => shellIn(folder).npm('view', spec, 'version', '--json');
  const [some, others] = specs.map((spec) => [JSON.parse(view(spec))].flat());
  return some
    .filter((version) => others.includes(version))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .at(-1);
}

/** The client that the app has before `ng add`. The other apps have none. */
function writeClient(folder, { ngModule, ssr }) {
  const app = join(folder, 'src/app');
  if (ngModule) {
    cpSync(join(SOURCES, 'ng-module'), app, { recursive: true });
    edit(join(app, 'app-module.ts'), 'imports: [', 'imports: [CoreModule, ', {
      './core-module': 'CoreModule',
    });
  }
  if (ssr) {
    const provide = (file, client, imports) =>
      edit(join(app, file), 'providers: [', `providers: [provideHttpClient(${client}),`, imports);
    provide('app.config.ts', 'withInterceptors([forwardUser])', {
      '@angular/common/http': 'provideHttpClient, withInterceptors',
      './forward-user': 'forwardUser',
    });
    provide('app.config.server.ts', 'withFetch()', {
      '@angular/common/http': 'provideHttpClient, withFetch',
    });
  }
}

function addLibrary(folder, shell, { angular, ngModule }) {
  const config = join(folder, 'src/app', ngModule ? 'app-module.ts' : 'app.config.ts');
  const ngAdd = () => shell.nodeAloud([NG, 'add', 'ngx-request-aborter', '--skip-confirmation']);
  const said = ngAdd();

  // Only there does a new client replace the CoreModule's XSRF token. Do what ng add says.
  const [, client] = /Add (provideHttpClient.*) to the root providers by hand/.exec(said) ?? [];
  assert.equal(!!client, angular === 20 && !!ngModule, said);
  if (client) {
    const imports = [...said.matchAll(/import { (.*) } from '(.*)';/g)];
    edit(config, 'providers: [', `providers: [${client}, ownXsrfToken,`, {
      ...Object.fromEntries(imports.map(([, names, from]) => [from, names])),
      './core-module': 'ownXsrfToken',
    });
  }

  const once = readFileSync(config, 'utf8');
  assert.match(ngAdd(), /is set up already/);
  assert.equal(readFileSync(config, 'utf8'), once, 'A second ng add changed the app.');
}

/** The providers stay as `ng add` wrote them. */
function writePages(folder, { angular, router, ngModule, ssr, library }) {
  const app = join(folder, 'src/app');
  const copy = (sources) => cpSync(join(SOURCES, sources), app, { recursive: true });
  const addRoutes = (name, from) =>
    edit(join(app, 'app.routes.ts'), '= [', `= [...${name},`, { [from]: name });
  const configure = (...change) => edit(join(app, 'app.config.ts'), ...change);

  copy('pages');
  copy(router ? 'router' : 'no-router');
  if (router && ngModule) {
    edit(join(app, 'app.ts'), 'imports: [RouterLink, RouterOutlet]', 'standalone: false');
    edit(join(app, 'app-routing-module.ts'), 'const routes: Routes = [];', '', {
      './app.routes': 'routes',
    });
  }
  if (angular === 22 && !ngModule) {
    copy('angular-22');
    addRoutes('angular22Routes', './angular-22.routes');
    configure('provideRouter(routes', 'provideRouter(routes, withAutoCleanupInjectors()', {
      '@angular/router': 'withAutoCleanupInjectors',
    });
  }
  if (library) {
    copy(library);
    addRoutes(`${library}Routes`, `./${library}.routes`);
  }
  if (library === 'ionic') {
    configure('providers: [', 'providers: [ionicProviders,', {
      './ionic-providers': 'ionicProviders',
    });
    writeFileSync(join(folder, 'src/styles.css'), "@import '@ionic/angular/css/core.css';\n");
  }
  if (['recipes', 'cancel', 'postgres'].includes(library)) {
    writeRecipes(app);
    // Only those that the routes import are to be compiled.
    edit(join(folder, 'tsconfig.app.json'), '"src/**/*.ts"', '"src/main.ts"');
  }
  if (library === 'recipes') {
    writeFileSync(join(folder, 'ngsw-config.json'), '{ "index": "/index.html" }');
    edit(
      join(folder, 'angular.json'),
      '"browser":',
      '"serviceWorker": "ngsw-config.json", "browser":',
    );
  }
  if (ssr) {
    copy('server');
    addRoutes('serverRenderedRoutes', './server.routes');
    configure('providers: [', 'providers: [reportStable,', { './report-stable': 'reportStable' });
  }
  // From Angular 22 it is the default.
  if (ssr && angular === 21) {
    configure('provideClientHydration(', 'provideClientHydration(withIncrementalHydration(),', {
      '@angular/platform-browser': 'withIncrementalHydration',
    });
  }
}

function edit(file, before, after, imports = {}) {
  const text = readFileSync(file, 'utf8');
  assert.ok(text.includes(before), `${file} has no ${before}`);
  const lines = Object.entries(imports).map(
    ([from, names]) => `import { ${names} } from '${from}';\n`,
  );
  writeFileSync(file, lines.join('') + text.replace(before, after));
}
