// Usage: node measure-closed-tabs.mjs <folder of the postgres consumer, from --keep> [trials]
// Counts how often closing or reloading a tab takes its job's query out of the database.
import { setTimeout as sleep } from 'node:timers/promises';
import { ENGINES } from '../../support/tabs/engines.mjs';
import { leaveJobInTab, TAB_CASES } from './leave-job-in-tab.mjs';
import { startBackend } from './start-backend.mjs';

const [folder, trials = 10] = process.argv.slice(2);
const backend = await startBackend(folder);

async function isCancelled(browser, tabCase) {
  const server = await backend.serve();
  const { isRunning, cleanUp } = await leaveJobInTab(browser, server, backend.warehouse, tabCase);
  const deadline = Date.now() + 3000;
  while ((await isRunning()) && Date.now() < deadline) await sleep(20);
  const cancelled = !(await isRunning());
  await cleanUp();
  server.close();
  return cancelled;
}

const table = {};
for (const [engine, start] of Object.entries(ENGINES)) {
  const browser = await start();
  for (const tabCase of TAB_CASES) {
    const { client, end, form } = tabCase;
    let count = 0;
    for (let trial = 0; trial < trials; trial++) if (await isCancelled(browser, tabCase)) count++;
    (table[`${engine}, ${client}`] ??= {})[`${end}, ${form}`] = count;
  }
  await browser.quit();
}
await backend.stop();
console.log(`Cancelled, of ${trials} trials:`);
console.table(table);
