import assert from 'node:assert/strict';
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { publint } from 'publint';
import { DIST, MANUAL, markTypesAsEsm } from '../../scripts/built-package.mjs';
import { findBrokenLinks } from '../../scripts/docs/find-broken-links.mjs';
import { readPage } from '../../scripts/docs/read-markdown.mjs';
import { ROOT } from '../../scripts/run.mjs';

const ATTW = join(ROOT, 'node_modules/@arethetypeswrong/cli/dist/index.js');

/** A copy without `prepare`, which npm 10 would run in spite of `--ignore-scripts`. */
function copyOfRoot(folder) {
  for (const path of [...MANUAL, relative(ROOT, DIST), '.gitignore']) {
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  }
  markTypesAsEsm(join(folder, relative(ROOT, DIST)));
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return folder;
}

for (const [title, sourceIn] of [
  ['the tarball of dist', () => DIST],
  ['the tarball of the root', (folder) => copyOfRoot(join(folder, 'root'))],
]) {
  describe(title, () => {
    let app, installed, tarball;
    before(() => {
      app = mkdtempSync(join(tmpdir(), 'tarball-'));
      const options = { cwd: app, encoding: 'utf8' };
      const [{ filename }] = JSON.parse(execSync(`npm pack --json "${sourceIn(app)}"`, options));
      tarball = join(app, filename);
      installed = join(app, 'node_modules/ngx-request-aborter');
      mkdirSync(installed, { recursive: true });
      execFileSync('tar', ['-xzf', filename, '-C', installed, '--strip-components=1'], options);
    });
    after(() => rmSync(app, { recursive: true }));

    it('has no error or warning from publint', async () => {
      const { messages } = await publint({ pkgDir: installed, pack: false, level: 'warning' });
      assert.deepEqual(messages, []);
    });

    it('has the right types for an ESM package', () => {
      const args = [ATTW, tarball, '--profile=esm-only', '--no-definitely-typed'];
      const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
      assert.equal(status, 0, stdout);
      assert.match(stdout, /ngx-request-aborter\/core/);
    });

    it('runs core in plain Node, with no other package installed', () => {
      const script = `
        import { AbortablePromise, createMagicAborter } from 'ngx-request-aborter/core';
        const owner = createMagicAborter();
        const never = owner.collect(new AbortablePromise(() => {}));
        owner.abort();
        console.log(await never.catch((error) => error.name));`;
      const args = ['--input-type=module', '--eval', script];
      const output = execFileSync(process.execPath, args, { cwd: app, encoding: 'utf8' });
      assert.equal(output.trim(), 'AbortError');
    });

    it('imports the parser of events in the entry point stream alone', () => {
      const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
      const importers = Object.keys(manifest.exports).filter((name) =>
        readFileSync(join(installed, manifest.exports[name].default), 'utf8').includes(
          "from 'eventsource-parser'",
        ),
      );
      assert.deepEqual(importers, ['./stream']);
      assert.ok(manifest.dependencies['eventsource-parser']);
    });

    it('holds its manual, in which every link leads somewhere', () => {
      const pages = readdirSync(installed, { recursive: true })
        .filter((name) => name.endsWith('.md'))
        .map((name) => readPage(join(installed, name)));
      assert.ok(pages.some(({ file }) => file.endsWith('interceptor.md')));
      assert.deepEqual(pages.flatMap(findBrokenLinks), []);
    });

    it('holds the notices, and a CommonJS ng-add where the CLI looks for it', () => {
      for (const name of MANUAL) assert.ok(existsSync(join(installed, name)), name);
      const require = createRequire(join(app, 'index.js'));
      const collection = join(installed, require('ngx-request-aborter/package.json').schematics);
      const { factory, schema } = require(collection).schematics['ng-add'];
      const beside = createRequire(collection);
      for (const path of [factory.split('#')[0], schema]) assert.ok(beside.resolve(path));
      assert.equal(beside('./package.json').type, 'commonjs');
    });
  });
}
