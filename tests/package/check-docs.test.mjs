import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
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
export function listed(): void;
export interface Forgotten {}
export class Misplaced {}
export type Unlinked = 1;
type Internal = 1;
`;

const REFERENCE = `# Reference
## \`lib/core\`
- [\`listed\`](#reference): Is fine.
- [\`removed\`](#reference): Is gone.
- \`Unlinked\`: Has no link.
## \`lib\`
- [\`Misplaced\`](#reference): Is in another entry point.
`;

/** Writes the files, and checks the first. */
function check(t, files) {
  const cwd = mkdtempSync(join(tmpdir(), 'check-docs-'));
  t.after(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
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
    'docs/reference.md:1: Forgotten of lib/core needs a line with a link.',
    'docs/reference.md:1: Misplaced of lib/core needs a line with a link.',
    'docs/reference.md:1: Unlinked of lib/core needs a line with a link.',
    'docs/reference.md:4: removed of lib/core is in no API report.',
    'docs/reference.md:7: Misplaced of lib is in no API report.',
  ]);
  assert.equal(status, 1);
});
