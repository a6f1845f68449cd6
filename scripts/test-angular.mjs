// Runs the library's specs on one end of the peer range, in a copy of the sources.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChrome } from './find-chrome.cjs';
import { ROOT, run } from './run.mjs';
import { ANGULARS, NODE_PACKAGE, angularPackages } from './specs/angular-packages.mjs';
import { cachedInstall } from './specs/cached-install.mjs';
import { readArguments } from './specs/read-arguments.mjs';

const SOURCES = ['angular.json', 'karma.conf.js', 'scripts', 'projects/ngx-request-aborter'];

const { choice, ngArguments } = readArguments('test:angular', Object.keys(ANGULARS));
// An ordinary exit, so that a run that is stopped removes its folders too.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
process.env.CHROME_BIN = findChrome();
const install = cachedInstall(`angular-${choice}`, angularPackages(ANGULARS[choice]));
const modules = join(install, 'node_modules');

// Inside the install, so that every import finds its packages.
const workspace = mkdtempSync(join(install, 'run-'));
process.on('exit', () => rmSync(workspace, { recursive: true, force: true }));
for (const path of SOURCES) cpSync(join(ROOT, path), join(workspace, path), { recursive: true });

// RxJS 7.4 leaves its types out of its `exports`, which would make all of it `any`.
const tsconfig = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8'));
tsconfig.compilerOptions.paths.rxjs = ['../node_modules/rxjs/dist/types/index.d.ts'];
writeFileSync(join(workspace, 'tsconfig.json'), JSON.stringify(tsconfig));

const versionOf = (name) => JSON.parse(readFileSync(join(modules, name, 'package.json'))).version;
const title = `Karma on Angular ${versionOf('@angular/core')} with RxJS ${versionOf('rxjs')}`;
const node = ANGULARS[choice].node ? join(modules, NODE_PACKAGE, 'bin/node') : process.execPath;
const ng = join(modules, '@angular/cli/bin/ng.js');
run(title, node, [ng, ...ngArguments], { seconds: 300, cwd: workspace });
