import { NgtscProgram } from '@angular/compiler-cli';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { builtTypePaths } from '../built-package.mjs';
import { ROOT } from '../run.mjs';

/** What `ng new --strict` gives an app. */
const APP_OPTIONS = {
  strict: true,
  noImplicitOverride: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  skipLibCheck: true,
  isolatedModules: true,
  experimentalDecorators: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  strictInjectionParameters: true,
  strictInputAccessModifiers: true,
  strictTemplates: true,
};

/** Compiles each `{ file, line, code }` as a module of its own, and gives the problems. */
export function compileExamples(examples) {
  // Inside the project, so that the examples find its node_modules.
  mkdirSync(join(ROOT, 'out-tsc'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'out-tsc', 'examples-'));
  try {
    const modules = new Map(examples.map((example, n) => [join(folder, `${n}.ts`), example]));
    for (const [path, { code }] of modules) writeFileSync(path, code);
    return diagnose([...modules.keys()]).map((diagnostic) => toProblem(diagnostic, modules));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function diagnose(paths) {
  const options = {
    ...APP_OPTIONS,
    moduleDetection: ts.ModuleDetectionKind.Force,
    types: ['jasmine'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
    paths: builtTypePaths(),
  };
  const program = new NgtscProgram(paths, options, ts.createCompilerHost(options, true));
  return [
    ...program.getTsOptionDiagnostics(),
    ...program.getTsSyntacticDiagnostics(),
    ...program.getTsSemanticDiagnostics(),
    ...program.getNgSemanticDiagnostics(),
  ];
}

function toProblem({ file, start = 0, messageText }, modules) {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  const example = file && modules.get(resolve(file.fileName.replace(/ \(\w+ template\)$/, '')));
  if (!example) return { file: file?.fileName ?? ROOT, line: 1, message };
  const line = example.line + file.getLineAndCharacterOfPosition(start).line;
  return { file: example.file, line, message };
}
