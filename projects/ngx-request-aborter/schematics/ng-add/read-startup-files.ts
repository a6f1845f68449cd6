import type { Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import ts from 'typescript';
import type { App } from './find-app';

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
  const readFile = (path: string) => (fileExists(path) ? tree.readText(path) : undefined);
  const host = { fileExists, readFile, readDirectory: () => [], useCaseSensitiveFileNames: true };
  const config: unknown = ts.readConfigFile(app.tsConfig, readFile).config;
  const options = {
    ...ts.parseJsonConfigFileContent(config, host, posix.dirname(app.tsConfig)).options,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };

  const files: ts.SourceFile[] = [];
  const paths = new Set([app.main]);
  for (const path of paths) {
    const file = ts.createSourceFile(path, readFile(path) ?? '', ts.ScriptTarget.Latest, true);
    files.push(file);
    for (const statement of file.statements) {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) continue;
      const from = statement.moduleSpecifier;
      if (!from || !ts.isStringLiteral(from)) continue;
      const { resolvedModule } = ts.resolveModuleName(from.text, path, options, host);
      if (resolvedModule) paths.add(resolvedModule.resolvedFileName);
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
