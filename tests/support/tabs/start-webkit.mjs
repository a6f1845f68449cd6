import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from '../../../scripts/browsers/find-program.cjs';
import webkit from '../../../scripts/browsers/webkit.cjs';
import { until } from '../../e2e/support/until.mjs';
import { freePort } from '../free-port.mjs';
import { stopProcess } from '../stop-process.mjs';

const COMMANDS = {
  GetWindowHandle: ['GET', '/window'],
  SwitchToWindow: ['POST', '/window'],
  NewWindow: ['POST', '/window/new'],
  CloseWindow: ['DELETE', '/window'],
  Navigate: ['POST', '/url'],
  Refresh: ['POST', '/refresh'],
};

/** Starts WebKitGTK's MiniBrowser, and sends it WebDriver commands through its own driver. */
export async function startWebKit() {
  const program = findProgram({
    variable: 'WEBKIT_DRIVER_BIN',
    names: ['WebKitWebDriver'],
    debianPackage: 'webkit2gtk-driver',
    advice: 'WebKitWebDriver was not found: on Linux, install webkit2gtk-driver',
  });
  const home = mkdtempSync(join(tmpdir(), 'webkit-'));
  let screen;
  const variables = await new Promise((resolve) => (screen = webkit.startScreen(home, resolve)));
  const port = await freePort();
  const driver = spawn('env', [...variables, program, '--host=127.0.0.1', `--port=${port}`], {
    stdio: 'ignore',
  });

  async function ask(method, path, parameters = {}) {
    const body = method === 'POST' ? JSON.stringify(parameters) : undefined;
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit failed ${method} ${path}: ${JSON.stringify(value)}`);
    return value;
  }

  await until(() => ask('GET', '/status').then(({ ready }) => ready, String), true);
  const options = { binary: webkit.find().browser, args: ['--automation'] };
  const { sessionId } = await ask('POST', '/session', {
    capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options } },
  });
  const session = `/session/${sessionId}`;
  return {
    send(command, parameters) {
      const [method, path] = COMMANDS[command];
      return ask(method, session + path, parameters);
    },
    async quit() {
      await ask('DELETE', session).finally(() =>
        Promise.all([stopProcess(driver), stopProcess(screen)]),
      );
      rmSync(home, { recursive: true, maxRetries: 5 });
    },
  };
}
