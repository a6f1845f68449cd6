import type { Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import ts from 'typescript';
import type { App } from './find-app';
import { findNodes, isDynamicImport } from './find-nodes';
import { findRoots } from './find-roots';

export interface StartupFiles {
  readonly files: readonly ts.SourceFile[];
  /** Follows names from file to file. It knows nothing of packages. */
  readonly checker: ts.TypeChecker;
}

/**
 * The app's main file and all of the workspace that it imports, through path aliases too. Tests,
 * stories and lazy routes are not among them, so their providers are not taken for the app's.
 */
export function readStartupFiles(tree: Tree, app: App): StartupFiles {
  const fileExists = (path: string) => !path.includes('/node_modules/') && tree.exists(path);
  const readFile = (path: string) => (fileExists(path) ? decode(tree.read(path)) : undefined);
  const host = { fileExists, readFile, readDirectory: () => [], useCaseSensitiveFileNames: true };
  const config: unknown = ts.readConfigFile(app.tsConfig, readFile).config;
  const options = {
    ...ts.parseJsonConfigFileContent(config, host, posix.dirname(app.tsConfig)).options,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };

  const files: ts.SourceFile[] = [];
  const paths = new Set([app.main]);
  const follow = (from: ts.Expression | undefined) => {
    if (!from || !ts.isStringLiteralLike(from)) return;
    const importer = from.getSourceFile().fileName;
    const { resolvedModule } = ts.resolveModuleName(from.text, importer, options, host);
    if (resolvedModule) paths.add(resolvedModule.resolvedFileName);
  };
  for (const path of paths) {
    const file = ts.createSourceFile(path, readFile(path) ?? '', ts.ScriptTarget.Latest, true);
    files.push(file);
    for (const statement of file.statements) {
      if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
        follow(statement.moduleSpecifier);
      }
    }
    if (files.length < paths.size) continue;
    // An app may load its bootstrap late, as for module federation, or its bootstrap the config.
    const starters = findRoots(files).map((root) => root.getSourceFile());
    for (const call of findNodes(starters.length ? starters : files, isDynamicImport)) {
      if (!ts.findAncestor(call, isLazyRoute)) follow(call.arguments[0]);
    }
  }

  const program = ts.createProgram(
    [...paths],
    { ...options, noLib: true, types: [] },
    {
      ...host,
      getSourceFile: (path) => files.find(({ fileName }) => fileName === path),
      getDefaultLibFileName: () => '',
      getCurrentDirectory: () => '/',
      getCanonicalFileName: (path) => path,
      getNewLine: () => '\n',
      useCaseSensitiveFileNames: () => true,
      writeFile: () => undefined,
    },
  );
  return { files, checker: program.getTypeChecker() };
}

const isLazyRoute = (node: ts.Node) =>
  ts.isPropertyAssignment(node) && /^load(Children|Component)$/.test(node.name.getText());

/** A comment in an old code page must not keep a file from being read. */
function decode(bytes: Buffer | null): string {
  const encoding = bytes?.[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes ?? undefined);
}
