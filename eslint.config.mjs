import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LIBRARY = 'projects/ngx-request-aborter';
const TESTS = ['**/*.spec.ts', `${LIBRARY}/testing/**`];

const CORE = ['ngx-request-aborter/core'];
const ANGULAR = ['@angular/core', '@angular/common', 'rxjs'];
const PRIVATE = [...CORE, ...ANGULAR, '@angular/common/http'];
const MAIN = [...PRIVATE, 'ngx-request-aborter/private'];

/** Holds the files in `folder` to these packages, and their relative imports to their own folder. */
function mayImport(folder, packages) {
  const patterns = [
    {
      regex: `^(?!\\.${packages.map((name) => `|${name}$`).join('')})`,
      message: `${folder} may import: ${packages.join(', ') || 'nothing'}.`,
    },
    { regex: '^\\..*/src/', message: 'Import another entry point by its package name.' },
    { regex: '^@angular/', importNamePattern: '^ɵ', message: "Angular's ɵ symbols are private." },
  ];
  return {
    files: [`${LIBRARY}/${folder}/**/*.ts`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'out-tsc', '.angular']),
  {
    files: ['**/*.{js,cjs,mjs}'],
    extends: [js.configs.recommended],
    // Browser globals are for the functions that Playwright runs in a page.
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['**/*.ts'],
    extends: [
      js.configs.recommended,
      typescript.configs.recommended,
      angular.configs.tsRecommended,
    ],
    processor: angular.processInlineTemplates,
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
  { files: TESTS, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  mayImport('core/src', []),
  mayImport('private/src', PRIVATE),
  // These serve any kind of work, so they must know nothing of HTTP.
  mayImport('private/src/{owners,tasks,policies/timeout,policies/overlap}', [...CORE, ...ANGULAR]),
  mayImport('src', MAIN),
  mayImport('router/src', [...MAIN, 'ngx-request-aborter', '@angular/router']),
  mayImport('stream/src', [...MAIN, 'ngx-request-aborter', 'eventsource-parser']),
  mayImport('job/src', [...MAIN, 'ngx-request-aborter']),
  mayImport('devtools/src', ['ngx-request-aborter', 'ngx-request-aborter/private', ...ANGULAR]),
);
