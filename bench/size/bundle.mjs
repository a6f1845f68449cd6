import { JavaScriptTransformer } from '@angular/build/private';
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DIST } from '../../scripts/built-package.mjs';
import { ROOT } from '../../scripts/run.mjs';

export const gzippedSize = (code) => gzipSync(code, { level: 9 }).length;

/** Resolves our own name through the built package's `exports`, as an installed copy would. */
function builtPackage() {
  const { name, exports, sideEffects } = JSON.parse(readFileSync(join(DIST, 'package.json')));
  return {
    name: 'built-package',
    setup: (bundler) =>
      bundler.onResolve({ filter: new RegExp(`^${name}($|/)`) }, ({ path }) => ({
        path: join(DIST, exports[path.replace(name, '.')].default),
        sideEffects,
      })),
  };
}

/** The linker and the optimizing passes that `ng build` runs on every dependency. */
function angularPasses(transformer) {
  return {
    name: 'angular-passes',
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.[cm]?js$/ }, async ({ path }) => {
        const { sideEffects } = await bundler.resolve(path, {
          kind: 'import-statement',
          resolveDir: ROOT,
        });
        return { contents: await transformer.transformFile(path, false, sideEffects) };
      }),
  };
}

/**
 * What a production Angular build adds to an app for `imports`, a record of names by module.
 * Angular, RxJS and tslib are left out, as the app has them anyway.
 */
export async function bundle(imports) {
  const transformer = new JavaScriptTransformer(
    { sourcemap: true, advancedOptimizations: true },
    1,
  );
  const contents = Object.entries(imports)
    .map(([module, names]) => `export { ${names} } from '${module}';`)
    .join('\n');
  try {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: ROOT },
      outfile: join(ROOT, 'bundle.js'),
      write: false,
      bundle: true,
      minify: true,
      format: 'esm',
      target: 'es2022',
      sourcemap: 'external',
      legalComments: 'none',
      tsconfigRaw: {},
      external: ['@angular/*', 'rxjs', 'tslib'],
      conditions: ['es2015', 'es2020', 'module', 'production'],
      supported: { 'object-rest-spread': false },
      define: { ngDevMode: 'false', ngJitMode: 'false', ngServerMode: 'false' },
      plugins: [builtPackage(), angularPasses(transformer)],
    });
    const textOf = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
    return { code: textOf('.js'), map: JSON.parse(textOf('.map')) };
  } finally {
    await transformer.close();
  }
}
