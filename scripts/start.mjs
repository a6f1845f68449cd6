import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startServer } from '../projects/dashboard/server/start-server.mjs';
import { installMissing } from './install-missing.mjs';
import { NG, ROOT } from './run.mjs';

function fail(message) {
  console.error(message);
  process.exit(1);
}

const port = process.env.PORT || '4200';
if (!/^\d+$/.test(port) || Number(port) > 65_535) {
  fail(`PORT must be a number from 0 to 65535, but is "${port}".`);
}

// npm passes a signal on to its shell only, and some shells die of it without passing it further.
if (process.env.npm_lifecycle_event === 'start') {
  const shell = process.ppid;
  setInterval(() => process.ppid === shell || process.exit(), 250).unref();
}

installMissing();

// The server starts first: a taken port fails at once, and the charts fill during the build.
let finishBuild;
const built = new Promise((resolve) => (finishBuild = resolve));
const server = await startServer({ port: Number(port), built }).catch((error) => {
  const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
  fail(`Port ${port} ${cause}. Set PORT to a free one, as in: PORT=4300 npm start`);
});

console.log(`Building the dashboard for ${server.url} …`);
const build = spawn(process.execPath, [NG, 'build', 'dashboard'], {
  cwd: ROOT,
  stdio: ['ignore', 'ignore', 'inherit'],
});
process.on('exit', () => build.kill());
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());

const [status] = await once(build, 'exit');
if (status !== 0) fail('The dashboard did not build.');
finishBuild();
console.log(`Ready at ${server.url} (Ctrl-C stops it)`);
