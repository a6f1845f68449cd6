import {
  getSupportedBrowsers,
  JavaScriptTransformer,
  transformSupportedBrowsersToTargets,
} from '@angular/build/private';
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

/** The linker and the optimizing passes that `ng build` runs on every dependency, once a file. */
function angularPasses(transformer) {
  const transformed = new Map();
  const transform = async (bundler, path) => {
    const { sideEffects } = await bundler.resolve(path, {
      kind: 'import-statement',
      resolveDir: ROOT,
    });
    return { contents: await transformer.transformFile(path, false, sideEffects) };
  };
  return {
    name: 'angular-passes',
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.[cm]?js$/ }, ({ path }) => {
        if (!transformed.has(path)) transformed.set(path, transform(bundler, path));
        return transformed.get(path);
      }),
  };
}

/** Bundles modules with the passes and settings of a zoneless production `ng build`. */
export function startBundler() {
  const transformer = new JavaScriptTransformer(
    { sourcemap: true, advancedOptimizations: true },
    2,
  );
  const plugins = [builtPackage(), angularPasses(transformer)];
  const target = transformSupportedBrowsersToTargets(getSupportedBrowsers(ROOT, console));

  async function bundle(contents, external = []) {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: ROOT },
      outfile: join(ROOT, 'bundle.js'),
      write: false,
      bundle: true,
      minify: true,
      format: 'esm',
      target,
      sourcemap: 'external',
      sourcesContent: false,
      legalComments: 'none',
      tsconfigRaw: {},
      external,
      mainFields: ['es2020', 'es2015', 'browser', 'module', 'main'],
      conditions: ['es2015', 'es2020', 'module', 'production'],
      supported: { 'object-rest-spread': false },
      pure: ['forwardRef'],
      define: { ngDevMode: 'false', ngJitMode: 'false', ngServerMode: 'false', ngHmrMode: 'false' },
      plugins,
    });
    const textOf = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
    const code = textOf('.js');
    return { code, map: JSON.parse(textOf('.map')), size: gzippedSize(code) };
  }
  return { bundle, close: () => transformer.close() };
}
