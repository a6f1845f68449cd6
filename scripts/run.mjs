import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const NG = fileURLToPath(new URL('../node_modules/@angular/cli/bin/ng.js', import.meta.url));

/** Runs one step under a time limit, by default in the project's root, and exits if it fails. */
export function run(title, command, args, { seconds, cwd = ROOT }) {
  console.log(`\n== ${title}`);
  const { status, error } = spawnSync(command, args, {
    cwd,
    stdio: 'inherit',
    timeout: seconds * 1000,
    // npm is a batch file on Windows.
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status === 0 && !error) return;
  const cause =
    error?.code === 'ETIMEDOUT' ? `took over ${seconds} s` : (error?.message ?? 'failed');
  console.error(`${title}: ${cause}`);
  process.exit(status || 1);
}
