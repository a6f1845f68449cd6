// Checks the manual's examples and links, or those of the pages given as arguments.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { compileExamples } from './docs/compile-examples.mjs';
import { findBrokenLinks } from './docs/find-broken-links.mjs';
import { readMarkdown } from './docs/read-markdown.mjs';
import { ROOT } from './run.mjs';

function manual() {
  return [ROOT, join(ROOT, 'docs')]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .filter((file) => file.endsWith('.md'));
}

const named = process.argv.slice(2).map((file) => resolve(file));
const pages = (named.length ? named : manual()).map((file) => ({
  file,
  ...readMarkdown(readFileSync(file, 'utf8')),
}));
const examples = pages.flatMap(({ file, blocks }) =>
  blocks
    .filter(({ language }) => ['ts', 'typescript'].includes(language))
    .map((block) => ({ file, ...block })),
);
const problems = [...compileExamples(examples), ...pages.flatMap(findBrokenLinks)];

problems.sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
for (const { file, line, message } of problems) {
  console.error(`${relative('.', file)}:${line}: ${message}`);
}
console.log(`Pages: ${pages.length}. Examples: ${examples.length}. Problems: ${problems.length}.`);
process.exitCode = problems.length ? 1 : 0;
