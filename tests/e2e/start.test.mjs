import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { ROOT } from '../../scripts/run.mjs';
import { until } from './support/until.mjs';

function start(t, port, [command, ...args] = [process.execPath, 'scripts/start.mjs']) {
  const env = { ...process.env, PORT: port };
  const child = spawn(command, args, { cwd: ROOT, env });
  t.after(() => child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  // The build shares the pipes, so they close only when it has ended too.
  return { child, output: () => output, ended: once(child, 'close') };
}

test('a taken port and a bad PORT each get one line that says what to do', async (t) => {
  const squatter = createServer().listen(0, '127.0.0.1');
  t.after(() => squatter.close());
  await once(squatter, 'listening');
  const cases = [
    [squatter.address().port, /^Port \d+ is in use\. Set PORT to a free one.*\n$/],
    ['http', /^PORT must be a number .* but is "http"\.\n$/],
  ];
  for (const [port, message] of cases) {
    const { output, ended } = start(t, port);
    assert.deepEqual(await ended, [1, null]);
    assert.match(output(), message);
  }
});

test(
  'ending npm alone stops the server and the build',
  { skip: process.platform === 'win32' },
  async (t) => {
    const { child, output } = start(t, 0, ['npm', 'start']);
    await until(output, /Building the dashboard/);
    child.kill('SIGTERM');
    await until(() => child.stderr.closed, true);
    await assert.rejects(fetch(/http:\S+/.exec(output())[0]));
  },
);

test('it builds, serves the app and the API under both names, and stops on Ctrl-C', async (t) => {
  const { child, output, ended } = start(t, 0);
  await until(output, /localhost:\d+ /);
  const port = /localhost:(\d+)/.exec(output())[1];

  for (const host of ['localhost', '127.0.0.1']) {
    // The first of these waits for the build.
    assert.match(await (await fetch(`http://${host}:${port}/processes`)).text(), /<app-root>/);
    assert.equal((await (await fetch(`http://${host}:${port}/api/metrics`)).json()).length, 12);
  }
  await until(output, /Ready at/);

  child.kill('SIGINT');
  await ended;
  await assert.rejects(fetch(`http://127.0.0.1:${port}/`));
});
