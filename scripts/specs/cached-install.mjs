import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../run.mjs';

/**
 * A folder with these packages installed, shared by all of the user's checkouts. Its name holds a
 * hash of the versions, so a stale one is never chosen, and it gets that name only when complete.
 */
export function cachedInstall(label, dependencies) {
  const manifest = JSON.stringify({ private: true, dependencies }, null, 2);
  const hash = createHash('sha256').update(manifest + process.platform + process.arch);
  const folder = join(cacheFolder(), `${label}-${hash.digest('hex').slice(0, 8)}`);
  if (isWhole(folder)) return folder;
  rmSync(folder, { recursive: true, force: true });

  const draft = mkdtempSync(`${folder}-draft-`);
  process.on('exit', () => rmSync(draft, { recursive: true, force: true }));
  writeFileSync(join(draft, 'package.json'), manifest);
  const options = { seconds: 300, cwd: draft };
  const quietly = ['--no-audit', '--no-fund', '--loglevel=error'];
  run(`Install ${label}`, 'npm', ['install', '--ignore-scripts', ...quietly], options);
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another run may have finished the same install first.
    if (!isWhole(folder)) throw error;
  }
  return folder;
}

function cacheFolder() {
  const user = process.getuid?.();
  const folder = join(tmpdir(), `ngx-request-aborter-${user ?? 'cache'}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (user === undefined || lstatSync(folder).uid === user) return folder;
  throw new Error(`${folder} belongs to another user: set TMPDIR to a folder of your own.`);
}

/** Systems clear old files out of their temporary folder, one by one. */
function isWhole(folder) {
  const record = join(folder, 'node_modules/.package-lock.json');
  if (!existsSync(record)) return false;
  const { packages } = JSON.parse(readFileSync(record, 'utf8'));
  return Object.keys(packages).every((path) => existsSync(join(folder, path, 'package.json')));
}
