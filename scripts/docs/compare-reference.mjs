import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { readMarkdown } from './read-markdown.mjs';

const REPORT_TITLE = /^## API Report File for "(.+)"/;
const HEADING = /^## `(.+)`$/;
const CODE = /`([^`]+)`/g;
/** A list item that starts with code, in a link or not. */
const ENTRY = /^- \[?`([^`]+)`/;

/**
 * Compares the reference with a folder of API reports. Under its entry point's heading, each export
 * must be named, and each list item must start with an export or a true signature.
 */
export function compareReference(file, folder) {
  const sections = sectionsIn(readFileSync(file, 'utf8'));
  const reports = new Map(
    readdirSync(folder).map((name) => readReport(readFileSync(join(folder, name), 'utf8'))),
  );
  const unnamed = [...reports].flatMap(([entryPoint, { exports }]) =>
    exports
      .filter((name) => !sections.get(entryPoint)?.words.has(name))
      .map((name) => ({ file, line: 1, message: `${name} of ${entryPoint} is not named.` })),
  );
  const untrue = [...sections].flatMap(([entryPoint, { entries }]) => {
    const { exports = [], signatures = [] } = reports.get(entryPoint) ?? {};
    return entries
      .filter(({ code }) => !exports.includes(code) && !signatures.includes(code))
      .map(({ code, line }) => ({ file, line, message: `${entryPoint} has no ${code}.` }));
  });
  return [...unnamed, ...untrue];
}

function readReport(report) {
  const [, entryPoint] = REPORT_TITLE.exec(report);
  const [{ code }] = readMarkdown(report).blocks;
  const source = ts.createSourceFile('report.ts', code, ts.ScriptTarget.Latest, true);
  const exported = source.statements.filter(
    (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export,
  );
  const exports = [...new Set(exported.flatMap(namesOf))];
  const signatures = exported
    .flatMap((node) => node.members ?? [node])
    .filter((node) => ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node))
    .map(signatureOf);
  return [entryPoint, { exports, signatures }];
}

const namesOf = (node) =>
  (node.declarationList?.declarations ?? [node]).map(({ name }) => name.getText());

/** As in `createTask(config): TaskRequester`. A type guard has no result. */
function signatureOf({ name, parameters, type }) {
  const names = parameters.map(
    (each) =>
      `${each.dotDotDotToken ? '...' : ''}${each.name.getText()}${each.questionToken ? '?' : ''}`,
  );
  const result = ts.isTypePredicateNode(type) ? '' : `: ${(type.typeName ?? type).getText()}`;
  return `${name.getText()}(${names.join(', ')})${result}`;
}

function sectionsIn(reference) {
  const sections = new Map();
  let section;
  for (const [index, text] of reference.split(/\r?\n/).entries()) {
    const entryPoint = HEADING.exec(text)?.[1];
    if (entryPoint) sections.set(entryPoint, (section = { words: new Set(), entries: [] }));
    for (const [, code] of text.matchAll(CODE)) {
      for (const word of code.split(/\W+/)) section?.words.add(word);
    }
    const code = ENTRY.exec(text)?.[1];
    if (code) section?.entries.push({ code, line: index + 1 });
  }
  return sections;
}
