import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { builtEntryPoints, DIST, PRIVATE } from '../built-package.mjs';
import { ROOT } from '../run.mjs';

const parse = (text) => ts.createSourceFile('api.d.ts', text, ts.ScriptTarget.Latest, true);
const hasModifier = (node, wanted) => node.modifiers?.some(({ kind }) => kind === wanted);

function findAll(node, matches, found = []) {
  if (matches(node)) found.push(node);
  else node.forEachChild((child) => void findAll(child, matches, found));
  return found;
}

/** The API report of one entry point's declarations, and what is wrong with that API. */
export function reportOn(name, declarations) {
  const { report, problems } = extract(name, withoutInternals(declarations));
  const code = parse(/```ts\n(.*)```/s.exec(report)[1]);
  return { report, problems: [...problems, ...findUndocumented(code), ...findAny(code), ...findInternalTypes(code)] };
}

/** Of the exports and their members. A helper type that nobody can import needs no comment. */
function findUndocumented(code) {
  const isMarked = (node) => code.text.slice(node.pos, node.getStart()).includes('(undocumented)');
  const nameOf = (node) => node.name?.getText() ?? node.getText();
  return code.statements
    .filter((node) => hasModifier(node, ts.SyntaxKind.ExportKeyword))
    .flatMap((symbol) => [
      ...(isMarked(symbol) ? [nameOf(symbol)] : []),
      ...(symbol.members ?? []).filter(isMarked).map((member) => `${nameOf(symbol)}.${nameOf(member)}`),
    ])
    .map((name) => `${name} has no doc comment.`);
}

function findAny(code) {
  return findAll(code, ({ kind }) => kind === ts.SyntaxKind.AnyKeyword).map(
    ({ parent }) => `"any" is in the public API: ${parent.getText()}`,
  );
}

function findInternalTypes(code) {
  return findAll(code, (node) => ts.isImportSpecifier(node) && node.getText().startsWith('ɵ')).map(
    (node) => `${node.getText()} is in a public signature.`,
  );
}

/** A ɵ or private name, or what a component keeps for its own template. */
function isInternal(node) {
  if (!ts.isExportSpecifier(node) && !ts.isClassElement(node) && !ts.isTypeElement(node)) return false;
  if (/^[ɵ#]/.test(node.name?.getText() ?? '')) return true;
  return (
    hasModifier(node, ts.SyntaxKind.ProtectedKeyword) &&
    node.parent.members.some(({ name }) => name?.getText() === 'ɵcmp')
  );
}

/** With the internals gone, so is every type that only they lead to. */
function withoutInternals(declarations) {
  return findAll(parse(declarations), isInternal).reduceRight(
    (text, { pos, end }) => text.slice(0, pos) + text.slice(end).replace(/^,/, ''),
    declarations,
  );
}

function extract(name, declarations) {
  // Inside the project, so that Angular's types are found.
  mkdirSync(join(ROOT, 'out-tsc'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'out-tsc', 'api-'));
  try {
    // The other entry points must look like a dependency, or they would be reported again.
    cpSync(DIST, join(folder, 'node_modules/ngx-request-aborter'), { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "name": "entry-point" }');
    // What it takes from the private entry point is part of its own API, so that must look local.
    const shared = builtEntryPoints().find(({ name }) => name === PRIVATE).types;
    writeFileSync(join(folder, 'private.d.ts'), withoutInternals(readFileSync(shared, 'utf8')));
    writeFileSync(join(folder, 'index.d.ts'), declarations.replaceAll(`'${PRIVATE}'`, "'./private'"));
    const problems = [];
    Extractor.invoke(configure(folder), {
      localBuild: true,
      messageCallback(message) {
        message.handled = true;
        if (message.logLevel === 'error') problems.push(message.text);
      },
    });
    const report = readFileSync(join(folder, 'index.api.md'), 'utf8');
    return { report: report.replace('"entry-point"', `"${name}"`), problems };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function configure(folder) {
  const error = { logLevel: 'error', addToApiReportFile: false };
  const ignore = { logLevel: 'none', addToApiReportFile: false };
  const compilerOptions = { skipLibCheck: true, target: 'ES2022', module: 'preserve', types: [] };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, 'index.d.ts'),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: ['index.d.ts'] }, skipLibCheck: true },
      apiReport: {
        enabled: true,
        reportFileName: 'index',
        reportFolder: folder,
        reportTempFolder: join(folder, 'draft'),
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: error },
        extractorMessageReporting: { default: ignore },
        tsdocMessageReporting: { default: ignore },
      },
    },
  });
}
