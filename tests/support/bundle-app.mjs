import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { builtBundles } from '../../scripts/built-package.mjs';

/** The script of the page at the file URL `app`, over the built package, in development mode. */
export async function bundleApp(app) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(app)],
    alias: builtBundles(),
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].contents;
}
