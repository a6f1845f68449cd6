import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import firefox from '../../../scripts/browsers/firefox.cjs';
import { stopProcess } from '../stop-process.mjs';
import { untilPrinted } from '../until-printed.mjs';

/** Starts Firefox, and sends it WebDriver commands by its own protocol, Marionette. */
export async function startFirefox() {
  const profile = mkdtempSync(join(tmpdir(), 'firefox-'));
  const flags = firefox.prepareProfile(profile, { 'marionette.port': 0 });
  const browser = spawn(firefox.find(), [...flags, '--marionette'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [, port] = await untilPrinted(browser.stdout, /Listening on port (\d+)/);
  const socket = connect(port, '127.0.0.1');
  const messages = messagesOf(socket);
  await messages.next(); // the greeting

  let count = 0;
  async function send(command, parameters = {}) {
    const message = JSON.stringify([0, ++count, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`Firefox failed ${command}: ${error.message}`);
    return result.value ?? result;
  }

  await send('NewSession');
  return {
    send,
    async quit() {
      socket.destroy();
      await stopProcess(browser);
      rmSync(profile, { recursive: true, maxRetries: 5 });
    },
  };
}

/** A message is its length in bytes, a colon, and JSON. */
async function* messagesOf(socket) {
  let bytes = Buffer.alloc(0);
  for await (const [chunk] of on(socket, 'data', { close: ['close'] })) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(':') + 1;
    const end = start + parseInt(bytes);
    if (!start || bytes.length < end) continue;
    yield JSON.parse(bytes.subarray(start, end));
    bytes = bytes.subarray(end);
  }
}
