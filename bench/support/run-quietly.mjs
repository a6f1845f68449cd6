import { spawnSync } from 'node:child_process';
import { ROOT } from '../../scripts/run.mjs';

/** Runs a Node script and shows its output only if it fails: stdout is kept for the report. */
export function runQuietly(title, args, { cwd = ROOT, env } = {}) {
  console.error(`${title}…`);
  const { status, error, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 300_000,
  });
  if (status === 0) return;
  console.error(stdout, stderr, `${title}: ${error?.message ?? 'failed'}`);
  process.exit(1);
}
