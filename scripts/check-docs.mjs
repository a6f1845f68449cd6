// Checks the manual's examples, links, reference and length, and the examples in the public doc
// comments. With arguments, it checks only those pages (.md) and entry points (.ts).
import { readdirSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { builtEntryPoints } from './built-package.mjs';
import { checkLength } from './docs/check-length.mjs';
import { compareOptions } from './docs/compare-options.mjs';
import { compareReference } from './docs/compare-reference.mjs';
import { compileExamples } from './docs/compile-examples.mjs';
import { findBrokenLinks } from './docs/find-broken-links.mjs';
import { listOptions } from './docs/list-options.mjs';
import { readDocComments } from './docs/read-doc-comments.mjs';
import { readPage } from './docs/read-markdown.mjs';
import { ROOT } from './run.mjs';

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(ROOT, folder, name));

function entryPoints() {
  return builtEntryPoints().map(({ name }) => ({
    name,
    file: join(ROOT, 'projects', name, 'src/public-api.ts'),
  }));
}

const named = process.argv.slice(2).map((file) => resolve(file));
const namedPages = named.filter((file) => !file.endsWith('.ts'));
const namedEntryPoints = named
  .filter((file) => file.endsWith('.ts'))
  .map((file) => ({ name: file.replace(/\.ts$/, ''), file }));

const pages = (
  named.length ? namedPages : ['.', 'docs', 'bench', 'tests/soak'].flatMap(pagesIn)
).map(readPage);
const comments = readDocComments(named.length ? namedEntryPoints : entryPoints());
const examples = [
  ...pages.flatMap(({ file, blocks }) =>
    blocks
      .filter(({ language }) => ['ts', 'typescript'].includes(language))
      .map((block) => ({ file, ...block })),
  ),
  ...comments.examples,
];
const problems = [
  ...compileExamples(examples),
  ...comments.problems,
  ...pages.flatMap(findBrokenLinks),
  ...pages
    .filter(({ file }) => basename(file) === 'reference.md')
    .flatMap(({ file }) => compareReference(file, join(file, '../../api'))),
];
if (!named.length) {
  problems.push(
    ...compareOptions(join(ROOT, 'docs/reference.md'), listOptions()),
    ...checkLength(join(ROOT, 'README.md'), pagesIn('docs')),
  );
}

problems.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
for (const { file, line, message } of problems) {
  console.error(`${relative('.', file)}:${line}: ${message}`);
}
console.log(`Pages: ${pages.length}. Examples: ${examples.length}. Problems: ${problems.length}.`);
process.exitCode = problems.length ? 1 : 0;
