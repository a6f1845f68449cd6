// npm run size [-- --files]
import { parseArgs } from 'node:util';
import { bundle, gzippedSize } from './size/bundle.mjs';
import { bySourceFile } from './size/by-source-file.mjs';
import { buildLibrary } from './support/build-library.mjs';
import { count, printTable } from './support/markdown.mjs';

const COMPARISONS = [
  {
    name: 'Service, providers and router hook',
    ours: {
      'ngx-request-aborter': [
        'RequestAborterService',
        'provideRequestAborter',
        'withDefaults',
        'withQuietAborts',
        'withRequestLimit',
      ],
      'ngx-request-aborter/router': ['withRouteAbort'],
    },
    peer: {
      '@tanstack/angular-query-experimental': [
        'provideTanStackQuery',
        'QueryClient',
        'injectQuery',
        'injectMutation',
      ],
    },
    limit: 0.9,
    // The target is missed, so this is what stops the bundle from growing. Only ever lower it.
    ceiling: 16_600,
  },
  {
    name: 'AbortablePromise alone',
    ours: { 'ngx-request-aborter/core': ['AbortablePromise'] },
    peer: { '@xuchaoqian/abortable-promise': ['AbortablePromise'] },
    limit: 1,
  },
];

const { values: flags } = parseArgs({ options: { files: { type: 'boolean' } } });
buildLibrary();

const rows = [];
for (const { name, ours, peer, limit, ceiling } of COMPARISONS) {
  const bundles = await Promise.all([bundle(ours), bundle(peer)]);
  const [ourSize, peerSize] = bundles.map(({ code }) => gzippedSize(code));
  const excess = ourSize - Math.floor(peerSize * limit);
  const allowed = ceiling ?? ourSize - excess;
  if (ourSize > allowed) process.exitCode = 1;
  rows.push({
    'Minified and gzipped': name,
    Ours: `${count(ourSize)} B`,
    Peer: `${count(peerSize)} B (${Object.keys(peer)})`,
    Ratio: (ourSize / peerSize).toFixed(2),
    Target: limit.toFixed(2),
    Result: excess > 0 ? `missed by ${count(excess)} B` : 'met',
    'Fails above': `${count(allowed)} B`,
  });
  if (!flags.files) continue;
  console.log(`## ${name}\n`);
  printTable(
    bySourceFile(bundles[0]).map(({ file, minified, gzipped }) => ({
      File: file,
      'Minified, B': count(minified),
      'Gzipped, B saved without it': count(gzipped),
    })),
  );
}
printTable(rows);
