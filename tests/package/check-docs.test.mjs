import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { checkLength } from '../../scripts/docs/check-length.mjs';
import { compareOptions } from '../../scripts/docs/compare-options.mjs';
import { listOptions } from '../../scripts/docs/list-options.mjs';
import { ROOT } from '../../scripts/run.mjs';

const PAGE = `# The \`page\`
[here](#the-page), [again](page.md#the-page), [away](https://example.com/), \`[code](no.md)\`
[file](missing.md) WRONG
[heading](page.md#missing) WRONG

~~~ts
import { AbortablePromise } from 'ngx-request-aborter/core';
const shared = AbortablePromise.resolve(1);
shared.cancel(); // WRONG
~~~

- In a list:

  \`\`\`ts
  shared.abort(); // WRONG
  const = 1; // WRONG
  \`\`\`

\`\`\`ts
import { Component } from '@angular/core';
@Component({
  template: \`
    {{ title }}
    {{ missing }} WRONG
  \`,
})
class Page {
  title = 'fine';
}
\`\`\`

\`\`\`sh
not TypeScript, and [no link](no.md)
\`\`\`
`;

const ENTRY_POINT = `/**
 * @example
 * ~~~ts
 * good(signal(await api.get({ id: 1 })));
 * good(); // WRONG
 * ~~~
 */
export function good(value: unknown) {}

/** Has none. */
export function bare() {} // WRONG

/** @example unfenced(); */
export function unfenced() {} // WRONG

/**
 * @example
 * ~~~ts
 * overloaded(1);
 * ~~~
 */
export function overloaded(value: number): void;
export function overloaded(value: string): void; // WRONG
export function overloaded(value: unknown) {}

export class Bare { // WRONG
  /**
   * @example
   * ~~~ts
   * new Bare().missing(); // WRONG
   * ~~~
   */
  method() {}
}

export interface NeedsNone {}
function internal() {}
export { internal as ɵinternal };
`;

const REPORT = `## API Report File for "lib/core"
~~~ts
export function listed<T>(value: T, more?: number): Result<T>;
export function changed(...values: number[]): void;
export function isListed(value: unknown): value is string;
export class Service {
  stop(reason?: unknown): void;
}
export interface Result<T> {}
export interface Forgotten {}
export class Misplaced {}
type Internal = 1;
~~~
`;

const REFERENCE = `# Reference
## \`lib/core\`
- [\`listed(value, more?): Result\`](#reference) is fine.
- \`isListed(value)\` is fine.
- \`Service\` is fine.
- \`stop(reason?): void\` is fine.
- [\`removed\`](#reference) is gone.
- \`changed(value): void\` takes something else.
## \`lib\`
- \`Misplaced\` is in another entry point.
`;

const OPTIONS = `| Option | Default | Taken by | For |
| --- | --- | --- | --- |
| \`cache\`, \`refresh\` | \`false\` | call, plain | Fine |
| \`run\` | required | task, \`requestMutation\` | Fine |
| \`lane\` | – | task, plain | Not for plain requests |
| \`capacity\` | \`400\` | cache | Another default |
| \`refresh\` | \`false\` | call | Twice |
`;

function writeFiles(t, files) {
  const cwd = mkdtempSync(join(tmpdir(), 'check-docs-'));
  t.after(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

/** Writes the files, and checks the first. */
function check(t, files) {
  const cwd = writeFiles(t, files);
  const args = [join(ROOT, 'scripts/check-docs.mjs'), Object.keys(files)[0]];
  return spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
}

function assertNamesWrongLines(t, name, text) {
  const { status, stderr } = check(t, { [name]: text });

  const wrong = text
    .split('\n')
    .flatMap((line, n) => (line.includes('WRONG') ? [`${name}:${n + 1}`] : []));
  assert.deepEqual([...new Set(stderr.match(/^\S+:\d+/gm))], wrong, stderr);
  assert.equal(status, 1);
}

test('the docs check names each line with a bad example, template or link, and no other', (t) => {
  assertNamesWrongLines(t, 'page.md', PAGE);
});

test('the docs check names each bad or missing @example, and no other', (t) => {
  assertNamesWrongLines(t, 'entry.ts', ENTRY_POINT);
});

test('the docs check compares the reference with the API reports in both directions', (t) => {
  const { status, stderr } = check(t, { 'docs/reference.md': REFERENCE, 'api/a.api.md': REPORT });

  assert.deepEqual(stderr.trim().split('\n'), [
    'docs/reference.md:1: Forgotten of lib/core is not named.',
    'docs/reference.md:1: Misplaced of lib/core is not named.',
    'docs/reference.md:7: lib/core has no removed.',
    'docs/reference.md:8: lib/core has no changed(value): void.',
    'docs/reference.md:10: lib has no Misplaced.',
  ]);
  assert.equal(status, 1);
});

test("the table of options is held to the package's names, places and defaults", (t) => {
  const file = join(writeFiles(t, { 'options.md': OPTIONS }), 'options.md');
  const problems = compareOptions(file, listOptions()).map(({ line, message }) => [line, message]);

  assert.deepEqual(
    problems.filter(([line]) => line > 1),
    [
      [5, '"lane" of plain is no option, or is listed twice.'],
      [6, 'The declared default of "capacity" of cache is `500`.'],
      [7, '"refresh" of call is no option, or is listed twice.'],
    ],
  );
  const isMissed = (key) => problems.some(([, message]) => message.startsWith(`${key} is not in`));
  assert.ok(isMissed('"cache" of app'));
  assert.ok(isMissed('"margin" of injectInView'));
  assert.ok(!isMissed('"cache" of call'));
});

test('the manual may have 15 pages and 17,500 words, and no more', (t) => {
  const folder = writeFiles(t, { 'long.md': 'a |\n'.repeat(8735), 'short.md': 'two words' });
  const problemsWith = (count) =>
    checkLength(join(folder, 'long.md'), Array(count).fill(join(folder, 'short.md')));

  assert.deepEqual(problemsWith(15), []);
  assert.deepEqual(
    problemsWith(16).map(({ message }) => /\d+ \w+/.exec(message)[0]),
    ['16 pages', '17502 words'],
  );
});
