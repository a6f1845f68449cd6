import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { DIST } from '../../scripts/built-package.mjs';
import { ROOT } from '../../scripts/run.mjs';

// An install from a git URL sees the root's package.json in place of the library's.
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const root = manifestIn(ROOT);
const built = manifestIn(DIST);

const PATHS = ['exports', 'schematics'];
const ONLY_FOR_OLD_RESOLVERS = ['module', 'typings', 'type'];

test("the root package.json says all that the library's says", () => {
  for (const [field, value] of Object.entries(built)) {
    if ([...PATHS, ...ONLY_FOR_OLD_RESOLVERS].includes(field)) continue;
    assert.deepEqual({ [field]: root[field] }, { [field]: value });
  }
});

test('the root package.json leads to the same entry points and schematics', () => {
  const fromRoot = (key, value) =>
    typeof value === 'string' && value !== './package.json'
      ? value.replace('./', './dist/ngx-request-aborter/')
      : value;
  for (const field of PATHS) {
    assert.deepEqual(root[field], JSON.parse(JSON.stringify(built[field], fromRoot)));
  }
});

test('an install from git runs the whole build', () => {
  assert.equal(root.scripts.prepare, `${root.scripts.build} --for-root`);
});
