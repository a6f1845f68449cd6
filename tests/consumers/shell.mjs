import { spawnSync } from 'node:child_process';
import { delimiter, dirname } from 'node:path';

/** Runs commands in one folder, on one Node. A failure throws with all that the command wrote. */
export function shellIn(cwd, nodePath = process.execPath) {
  const PATH = dirname(nodePath) + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, NG_CLI_ANALYTICS: 'false' };

  function run(command, args, options) {
    const result = spawnSync(command, args, {
      cwd,
      env,
      encoding: 'utf8',
      timeout: 600_000,
      ...options,
    });
    if (result.status === 0) return result;
    const output = [result.error?.message, result.stdout, result.stderr].filter(Boolean);
    throw new Error([`${command} ${args.join(' ')} failed in ${cwd}`, ...output].join('\n'));
  }

  return {
    node: (args, options) => run(nodePath, args, options).stdout,
    /** Also gives the warnings. */
    nodeAloud: (args) => run(nodePath, args).output.join(''),
    git: (...args) => run('git', args).stdout,
    // npm is a batch file on Windows.
    npm: (...args) =>
      run('npm', [...args, '--no-audit', '--no-fund'], { shell: process.platform === 'win32' })
        .stdout,
  };
}
