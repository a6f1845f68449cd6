// Usage: node check-readme.mjs <consumer>, in the folder of its new app.
// Pastes the README's first example into a generated component, and runs the spec that came with it,
// beside the specs of the manual's page on testing.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { readPage } from '../../scripts/docs/read-markdown.mjs';
import { CHROME_FLAGS, findChrome } from '../../scripts/find-chrome.cjs';
import { ROOT } from '../../scripts/run.mjs';
import { CONSUMERS } from './consumers.mjs';

const FOLDER = 'src/app/cpu-panel';
const PAGE = `${FOLDER}/cpu-panel`;

const examplesOf = (path) =>
  readPage(join(ROOT, path))
    .blocks.filter(({ language }) => language === 'ts')
    .map(({ code }) => code);
const specs = examplesOf('docs/testing.md');
const total = specs.join('').match(/^it\(/gm).length + 1;

async function ng(...args) {
  const cli = 'node_modules/@angular/cli/bin/ng.js';
  const { stdout } = await promisify(execFile)(process.execPath, [cli, ...args], {
    timeout: 300_000,
  });
  return stripVTControlCharacters(stdout);
}

async function testWithKarma() {
  // As the README says, Angular 20 gives no spec an HttpClient unasked.
  const spec = readFileSync(`${PAGE}.spec.ts`, 'utf8');
  writeFileSync(
    `${PAGE}.spec.ts`,
    `import { provideHttpClient } from '@angular/common/http';
    ${spec.replace('imports: [', 'providers: [provideHttpClient()], imports: [')}`,
  );
  const settings = {
    frameworks: ['jasmine'],
    plugins: ['karma-jasmine', 'karma-chrome-launcher'],
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    browsers: ['Headless'],
    customLaunchers: { Headless: { base: 'ChromeHeadless', flags: CHROME_FLAGS } },
  };
  writeFileSync('karma.cjs', `module.exports = (karma) => karma.set(${JSON.stringify(settings)});`);
  process.env.CHROME_BIN = findChrome();
  const output = await ng(
    'test',
    '--watch=false',
    '--karma-config=karma.cjs',
    `--include=${FOLDER}`,
  );
  assert.match(output, new RegExp(`Executed ${total} of ${total} SUCCESS`));
}

async function testWithVitest() {
  // The spec's read is real, and jsdom would send it to whatever listens on port 3000.
  const server = createServer((_, response) => response.writeHead(404).end()).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const jsdom = { url: `http://127.0.0.1:${server.address().port}` };
  const settings = { test: { environmentOptions: { jsdom } } };
  writeFileSync('vitest.mjs', `export default ${JSON.stringify(settings)};`);
  const output = await ng(
    'test',
    '--watch=false',
    '--runner-config=vitest.mjs',
    `--include=${FOLDER}`,
  );
  assert.match(output, new RegExp(`Tests +${total} passed`));
}

await ng('generate', 'component', 'cpu-panel', '--standalone');
writeFileSync(`${PAGE}.ts`, examplesOf('README.md')[0]);
for (const [index, code] of specs.entries()) writeFileSync(`${FOLDER}/${index}.spec.ts`, code);
await (CONSUMERS[process.argv[2]].angular === 20 ? testWithKarma() : testWithVitest());
rmSync(FOLDER, { recursive: true });
console.log("✔ the README's first example passes its generated spec, and the manual's specs pass");
