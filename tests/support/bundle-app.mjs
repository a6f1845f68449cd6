import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { DIST } from '../../scripts/built-package.mjs';

const bundleOf = (entryPoint) => join(DIST, `fesm2022/${entryPoint.replace('/', '-')}.mjs`);
const ENTRY_POINTS = ['', '/core', '/router', '/stream'].map(
  (name) => `ngx-request-aborter${name}`,
);

/** The script of the page at the file URL `app`, over the built package, in development mode. */
export async function bundleApp(app) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(app)],
    alias: Object.fromEntries(ENTRY_POINTS.map((name) => [name, bundleOf(name)])),
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].contents;
}
