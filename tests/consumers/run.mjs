// Usage: npm run test:consumers -- [--keep] [name...]
import { mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { DIST } from '../../scripts/built-package.mjs';
import { installMissing } from '../../scripts/install-missing.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { CONSUMERS } from './consumers.mjs';
import { makeApp } from './make-app.mjs';
import { shellIn } from './shell.mjs';

const { values, positionals } = parseArgs({
  options: { keep: { type: 'boolean' } },
  allowPositionals: true,
});
const known = Object.keys(CONSUMERS);
const names = positionals.length ? positionals : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no consumer "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

installMissing();
const project = shellIn(ROOT);
project.npm('run', 'build');
const workshop = mkdtempSync(join(tmpdir(), 'consumers-'));

function packageSpec(name) {
  const { from } = CONSUMERS[name];
  // Git has only what is committed.
  if (from === 'git')
    return `git+${pathToFileURL(ROOT)}#${project.git('rev-parse', 'HEAD').trim()}`;
  const output = shellIn(workshop).npm('pack', from === 'dist' ? DIST : ROOT);
  const tarball = join(workshop, `${name}.tgz`);
  renameSync(join(workshop, output.trim().split('\n').at(-1)), tarball);
  return tarball;
}

function check(name) {
  const { folder, shell } = makeApp(workshop, name, CONSUMERS[name], packageSpec(name));
  const core = JSON.parse(readFileSync(join(folder, 'node_modules/@angular/core/package.json')));
  console.log(`Angular ${core.version}, Node ${shell.node(['--version']).trim()}`);
  const checks = join(ROOT, 'tests/consumers/check-app.mjs');
  shell.node(['--test-reporter=spec', checks, name, folder], { stdio: 'inherit' });
}

const results = {};
for (const name of names) {
  console.log(`\n== ${name}`);
  const start = Date.now();
  let passed = true;
  try {
    check(name);
  } catch (error) {
    console.error(error.message);
    passed = false;
    process.exitCode = 1;
  }
  results[name] = { passed, seconds: Math.round((Date.now() - start) / 1000) };
}

console.table(results);
if (values.keep) console.log(`The apps are in ${workshop}`);
else rmSync(workshop, { recursive: true });
