import { SchematicTestRunner } from '@angular-devkit/schematics/testing/index.js';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { DIST } from '../../scripts/built-package.mjs';

const runner = new SchematicTestRunner('library', join(DIST, 'schematics/collection.json'));
export const generate = (...args) => runner.runExternalSchematic('@schematics/angular', ...args);
export const ngAdd = (tree, options = {}) => runner.runSchematic('ng-add', options, tree);
export const workspace = () =>
  generate('workspace', { name: 'all', version: '21', newProjectRoot: '' });

export const CONFIG = '/shop/src/app/app.config.ts';
export const MODULE = '/shop/src/app/app-module.ts';

export async function shop(options = {}, files = {}) {
  const tree = await generate('application', { name: 'shop', ...options }, await workspace());
  for (const [path, text] of Object.entries(files)) {
    tree[tree.exists(path) ? 'overwrite' : 'create'](path, text);
  }
  return tree;
}

/** The files of a package that is installed in that version. */
export const installed = (name, version) => ({
  [`/node_modules/${name}/package.json`]: JSON.stringify({ version }),
});

export const contents = (tree) =>
  new Map(tree.files.map((path) => [path, tree.read(path).toString()]));

export function assertHas(tree, path, text) {
  assert.ok(tree.readText(path).includes(text), `No ${text} in:\n${tree.readText(path)}`);
}

/** Runs it, and also gives all that it printed. */
export async function ngAddAloud(app) {
  const lines = [];
  const listening = runner.logger.subscribe(({ message }) => lines.push(message));
  const tree = await ngAdd(app).finally(() => listening.unsubscribe());
  return { tree, said: lines.join('\n') };
}
