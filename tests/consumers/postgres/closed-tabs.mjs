import { after, before, describe, test } from 'node:test';
import { until } from '../../e2e/support/until.mjs';
import { ENGINES } from '../../support/tabs/engines.mjs';
import { leaveJobInTab, TAB_CASES } from './leave-job-in-tab.mjs';

/**
 * XHR has no `keepalive`, and a closing tab in Firefox gives a page only a few milliseconds to send.
 * `measure-closed-tabs.mjs` counts how often those cancels get through.
 */
const cancelArrives = (engine, { client, end }) =>
  client === 'fetch' && !(engine === 'Firefox' && end === 'close');

export function checkClosedTabs({ serve, warehouse }) {
  for (const [engine, start] of Object.entries(ENGINES)) {
    describe(`a tab in ${engine}`, () => {
      let browser;
      before(async () => (browser = await start()));
      after(() => browser.quit());

      for (const tabCase of TAB_CASES) {
        const { client, form, end } = tabCase;
        const needsLease = !cancelArrives(engine, tabCase);
        const means = needsLease ? 'its cancel or else its lease' : 'its cancel';

        test(
          `at a ${end}, a ${form} job on ${client} ends by ${means}`,
          { timeout: 60_000 },
          async (t) => {
            const server = await serve(needsLease ? { leaseMs: 3000 } : undefined);
            t.after(server.close);
            const { isRunning, cleanUp } = await leaveJobInTab(browser, server, warehouse, tabCase);
            t.after(cleanUp);
            await until(isRunning, false);
          },
        );
      }
    });
  }
}
