import { until } from '../../e2e/support/until.mjs';

export const TAB_CASES = ['fetch', 'xhr'].flatMap((client) =>
  ['close', 'reload'].flatMap((end) => ['polled', 'long'].map((form) => ({ client, end, form }))),
);

/**
 * Opens a tab that runs a job, and closes or reloads it once the client can name that job. `isRunning`
 * then tells whether the job's query is still in the database.
 */
export async function leaveJobInTab(browser, server, warehouse, { client, form, end }) {
  const tab = await browser.openTab(`${server.origin}/reports/${client}/${form}`);
  await warehouse.untilRunning(1);
  if (form === 'polled') await until(() => server.answered('GET')[0], 200);
  const [pid] = await warehouse.running();
  await tab[end]();
  // The new page starts a query of its own, which must not turn up later, in another trial.
  if (end === 'reload') await until(warehouse.begun, 2);
  return {
    isRunning: async () => (await warehouse.running()).includes(pid),
    cleanUp: () => end === 'reload' && tab.close(),
  };
}
