// npm run size [-- --files]
import { parseArgs } from 'node:util';
import { builtEntryPoints } from '../scripts/built-package.mjs';
import { APPS, OWN_CODE } from './size/apps.mjs';
import { startBundler } from './size/bundle.mjs';
import { bySourceFile, piecesOf } from './size/by-source-file.mjs';
import { buildLibrary } from './support/build-library.mjs';
import { count, printTable } from './support/markdown.mjs';

const BASELINE = "import { start } from './bench/size/baseline-app.mjs'; start();";
const FRAMEWORK = ['@angular/*', 'rxjs', 'tslib'];

const { values: flags } = parseArgs({ options: { files: { type: 'boolean' } } });
const failures = [];
const bytes = (size) => (size === undefined ? '' : `${count(size)} B`);

/** A module that keeps `imports`, a record of names by module, from being shaken out. */
const keep = (imports) =>
  Object.entries(imports)
    .map(([module, names]) => `import { ${names} } from '${module}';`)
    .concat(`globalThis.kept = [${Object.values(imports).flat()}];`)
    .join('\n');

const filesMatching = (bundled, pattern) => [
  ...new Set(piecesOf(bundled).flatMap(({ source }) => (pattern.test(source) ? source : []))),
];

async function measureApps(bundle) {
  const baseline = await bundle(BASELINE);
  const built = new Map();
  const rows = [];
  for (const { name, imports, base, ceiling, without } of APPS) {
    const app = await bundle(BASELINE + keep(imports));
    built.set(name, app);
    const before = base ? built.get(base) : baseline;
    const growth = app.size - before.size;
    if (growth > ceiling) failures.push(`${name}: ${bytes(growth - ceiling)} above its ceiling.`);
    const unwanted = without ? filesMatching(app, without) : [];
    if (unwanted.length) failures.push(`${name}: must not ship ${unwanted.join(', ')}.`);
    rows.push({
      [`Added to an app of ${bytes(baseline.size)}`]: base ? `${name}, on top of: ${base}` : name,
      Gzipped: bytes(growth),
      'Fails above': bytes(ceiling),
    });
    if (flags.files && ceiling) printFiles(name, app, before);
  }
  printTable(rows);
}

function printFiles(name, app, before) {
  console.log(`## ${name}\n`);
  printTable(
    bySourceFile(app, before).map(({ file, minified, gzipped }) => ({
      File: file,
      'Adds, minified': bytes(minified),
      'Gzipped, saved without it': bytes(gzipped),
    })),
  );
}

async function measureOwnCode(bundle) {
  const rows = [];
  for (const { name, ours, peer, mayBeLarger } of OWN_CODE) {
    const ourSize = (await bundle(keep(ours), FRAMEWORK)).size;
    const peerSize = (await bundle(keep(peer), FRAMEWORK)).size;
    if (!mayBeLarger && ourSize > peerSize) failures.push(`${name}: larger than its peer.`);
    rows.push({
      'Own code, gzipped': name,
      Ours: bytes(ourSize),
      Peer: `${bytes(peerSize)} (${Object.keys(peer)})`,
    });
  }
  printTable(rows);
}

async function checkEventParser(bundle) {
  for (const { name } of builtEntryPoints()) {
    if (name.endsWith('/stream')) continue;
    const { code } = await bundle(`export * from '${name}';`, [...FRAMEWORK, 'eventsource-parser']);
    if (code.includes('eventsource-parser')) failures.push(`${name} imports eventsource-parser.`);
  }
}

buildLibrary();
const { bundle, close } = startBundler();
try {
  await measureApps(bundle);
  await measureOwnCode(bundle);
  await checkEventParser(bundle);
} finally {
  await close();
}
for (const failure of failures) console.error(failure);
if (failures.length) process.exitCode = 1;
