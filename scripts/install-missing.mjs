import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

function isInstalled([path, { version, optional }]) {
  if (!path || optional) return true;
  const manifest = join(path, 'package.json');
  return existsSync(join(ROOT, manifest)) && readJson(manifest).version === version;
}

/** Installs the locked dependencies unless they are all there. None needs its install script. */
export function installMissing() {
  if (Object.entries(readJson('package-lock.json').packages).every(isInstalled)) return;
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('Install dependencies', 'npm', args, { seconds: 400 });
}
