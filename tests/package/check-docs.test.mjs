import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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

test('the docs check names each line with a bad example, template or link, and no other', (t) => {
  const cwd = mkdtempSync(join(tmpdir(), 'check-docs-'));
  t.after(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'page.md'), PAGE);

  const args = [join(ROOT, 'scripts/check-docs.mjs'), 'page.md'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

  const wrong = PAGE.split('\n').flatMap((line, n) =>
    line.includes('WRONG') ? [`page.md:${n + 1}`] : [],
  );
  assert.deepEqual([...new Set(stderr.match(/^\S+:\d+/gm))], wrong, stderr);
  assert.equal(status, 1);
});
