import ts from 'typescript';
import { PRIVATE } from '../built-package.mjs';
import { readMarkdown } from './read-markdown.mjs';

/** What an example in a doc comment may use with no import, beside the package's own exports. */
const ANGULAR = {
  '@angular/core': ['inject', 'signal'],
  '@angular/common/http': ['HttpClient', 'provideHttpClient', 'withInterceptors'],
};

/** It may also use `api`, which stands for a resource on `/api/servers/:id`. */
const API = `declare const api: import('ngx-request-aborter').AbortableResource<{ id: number; name: string }>;`;

/**
 * The examples in the doc comments of the functions and classes that each `{ name, file }` exports,
 * and a problem for each that has none. A hover shows one overload, so each needs its own.
 */
export function readDocComments(entryPoints) {
  const files = entryPoints.map(({ file }) => file);
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.Preserve,
    noLib: true,
    types: [],
    // An entry point that exports another must not bring in the built declarations of that one.
    paths: Object.fromEntries(entryPoints.map(({ name, file }) => [name, [file]])),
  });
  const exported = new Map(
    entryPoints
      .filter(({ name }) => name !== PRIVATE)
      .flatMap(({ name: from, file }) =>
        exportsOf(program, file).map(({ name, nodes }) => [name, { from, nodes }]),
      ),
  );
  const imports = [
    ...[...exported].map(([name, { from }]) => [name, from]),
    ...Object.entries(ANGULAR).flatMap(([from, names]) => names.map((name) => [name, from])),
  ];

  const examples = [];
  const problems = [];
  for (const [name, { nodes }] of exported) {
    for (const node of nodes) {
      const own = examplesOf(node);
      if (!own.length) {
        const message = `${name} needs an @example with a ts code block.`;
        problems.push({ ...placeOf(node), message });
      }
      examples.push(...own, ...(node.members ?? []).flatMap(examplesOf));
    }
  }
  return { examples: examples.map((example) => complete(example, imports)), problems };
}

function exportsOf(program, file) {
  const checker = program.getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .filter(({ name }) => !name.startsWith('ɵ'))
    .map((symbol) => {
      const isAlias = symbol.flags & ts.SymbolFlags.Alias;
      const { declarations } = isAlias ? checker.getAliasedSymbol(symbol) : symbol;
      const values = declarations.filter(
        (node) =>
          ts.isFunctionDeclaration(node) ||
          ts.isClassDeclaration(node) ||
          ts.isVariableDeclaration(node),
      );
      const overloads = values.filter((node) => ts.isFunctionDeclaration(node) && !node.body);
      return { name: symbol.name, nodes: overloads.length ? overloads : values };
    })
    .filter(({ nodes }) => nodes.length);
}

function examplesOf(node) {
  return ts
    .getJSDocCommentsAndTags(node)
    .flatMap((comment) => comment.tags ?? [])
    .filter(({ tagName }) => tagName.text === 'example')
    .flatMap((tag) => {
      const { file, line } = placeOf(tag);
      return readMarkdown(tag.getText().replace(/^[ \t]*\* ?/gm, ''))
        .blocks.filter(({ language, code }) => language === 'ts' && code.trim())
        .map((block) => ({ file, line: line + block.line - 1, code: block.code }));
    });
}

function placeOf(node) {
  const source = node.getSourceFile();
  const { line } = source.getLineAndCharacterOfPosition(node.getStart());
  return { file: source.fileName, line: line + 1 };
}

/** The additions go last, so that a problem keeps its line number. */
function complete({ code, ...place }, imports) {
  const words = new Set(code.match(/\w+/g));
  const added = imports
    .filter(([name]) => words.has(name))
    .map(([name, from]) => `import { ${name} } from '${from}';`);
  if (!/\bconst api\b/.test(code)) added.push(API);
  return { ...place, code: code + added.join(' ') };
}
