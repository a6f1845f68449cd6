import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import ts from 'typescript';
import { DIST } from '../../scripts/built-package.mjs';
import { ROOT } from '../../scripts/run.mjs';

const folder = mkdtempSync(join(tmpdir(), 'declarations-'));
after(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, 'node_modules'));
symlinkSync(DIST, join(folder, 'node_modules/ngx-request-aborter'), 'junction');
symlinkSync(join(ROOT, 'node_modules/@angular'), join(folder, 'node_modules/@angular'), 'junction');

/** Compiles a file against the linked package, and returns the errors of that file alone. */
function errorsOf(name, source) {
  const path = join(folder, name);
  if (source) writeFileSync(path, source);
  const program = ts.createProgram([path], {
    strict: true,
    declaration: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    types: [],
  });
  const file = program.getSourceFile(path);
  return [...program.getSemanticDiagnostics(file), ...program.emit(file).diagnostics].map(
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'),
  );
}

const HEAD = `
  import { type RequestAborterService, typed } from 'ngx-request-aborter';
  declare const service: RequestAborterService;`;

it("lets a user's library export resources, requesters and views", () => {
  const source = `${HEAD}
    export const plain = service.createResource<{ id: number }>({ url: '/s/:id' });
    export const requester = service.createHttpRequester<string>({ url: '/s' });
    export const custom = service.createResource({ url: '/s', actions: { cpu: { schema: typed<1>() } } });
    export const views = [plain.with({ scope: 'app' }), requester.with({ retry: 1 })] as const;
    export const actions = [plain.get, custom.save, requester.execute] as const;
    export const caught = custom.cpu().catch(() => 0);`;
  assert.deepEqual(errorsOf('library.ts', source), []);
  assert.deepEqual(errorsOf('library.d.ts'), []);
});

it("lets a user's library export tasks and jobs", () => {
  const source = `
    import { createTask, typed } from 'ngx-request-aborter';
    import { createJob } from 'ngx-request-aborter/job';
    export const task = createTask({ safe: true, run: async (text: string) => text.length });
    export const job = createJob({ schema: typed<1>(), start: () => '/a', cancel: () => '/b' });
    export const runs = [task.execute('a'), job.with({ lane: 'a' }).execute()] as const;
  `;
  assert.deepEqual(errorsOf('jobs.ts', source), []);
  assert.deepEqual(errorsOf('jobs.d.ts'), []);
});

it("lets a user's library export streams", () => {
  const source = `${HEAD}
    import { createStream } from 'ngx-request-aborter/stream';
    export const feed = createStream({ url: '/s/:id', format: 'sse', schema: typed<1>() });
    export const view = feed.with({ retry: 1 });
    export const open = feed.open;
    export const opened = view.open({ id: 1 });`;
  assert.deepEqual(errorsOf('streams.ts', source), []);
  assert.deepEqual(errorsOf('streams.d.ts'), []);
});

it('names a misspelt option in one error', () => {
  const errors = errorsOf('typo.ts', `${HEAD} service.createResource({ url: '/s', retries: 2 });`);
  assert.equal(errors.length, 1);
  assert.match(errors[0], /Unknown option: retries/);
});
