import assert from 'node:assert/strict';
import { SLOTS } from '../../projects/dashboard/server/queries/warehouse.mjs';
import { dashboardTest, times } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

const QUERIES = 6;
const STARTS = /^POST/;

/** The rows of the query in each slot, and how many queries wait. */
function loadOf({ warehouse: { usage } }) {
  return { slots: usage.slots.map((job) => job?.rows ?? 'free'), queued: usage.queued };
}
const FULL = { slots: times(SLOTS, 5e9), queued: QUERIES - SLOTS };
const IDLE = { slots: times(SLOTS, 'free'), queued: 0 };

/** Fills the server with queries that take minutes. */
async function runLongQueries(page, server) {
  await page.goto('/queries');
  await page.getByLabel('5B rows').check();
  await until(() => loadOf(server), FULL);
  // Each panel has had a reply, so it knows the id to cancel.
  await until(() => page.getByRole('progressbar').count(), QUERIES);
  return server.warehouse.usage.cancelled;
}

/** A lease that ends would free the slots too, and must not pass for a cancel. */
async function allAreCancelled(server, cancelledBefore) {
  await until(() => loadOf(server), IDLE);
  const { cancelled, expired } = server.warehouse.usage;
  assert.deepEqual([cancelled - cancelledBefore, expired], [QUERIES, 0]);
}

dashboardTest(
  'Stop frees the slots, and the next queries run to their results',
  async ({ page, server, button, group, panel, shows }) => {
    const cancelled = await runLongQueries(page, server);
    await shows(group('Slots'), /(\w+ by \w+ \d+% ){3}queued 3/);
    await until(() => page.getByText('Waits for a slot').count(), QUERIES - SLOTS);
    await until(() => page.locator('app-query-panel dt').count(), SLOTS * 4);

    await button('Stop').click();
    await allAreCancelled(server, cancelled);
    await shows(group('Slots'), /Free Free Free queued 0/);
    assert.equal(await page.locator('[data-state=aborted]').count(), QUERIES);

    await page.getByLabel('1M rows').check();
    await page.getByText('6 of 6 finished').waitFor();
    await shows(panel('Errors by page'), /100% of the rows \/search [\d.]+% \/product/);
  },
);

dashboardTest(
  "a panel's Abort gives its slot to the next query, and Run starts only the stopped one",
  async ({ page, server, button }) => {
    const cancelled = await runLongQueries(page, server);
    const running = page.locator('app-query-panel', { hasText: 'of the rows' });
    await running.first().getByRole('button').click();
    await until(() => loadOf(server), { ...FULL, queued: FULL.queued - 1 });

    await button('Run').click();
    await until(() => loadOf(server), FULL);
    assert.equal(server.warehouse.usage.cancelled, cancelled + 1);
  },
);

dashboardTest('leaving the page frees the slots', async ({ page, server, link }) => {
  const cancelled = await runLongQueries(page, server);
  await link('Processes').click();
  await allAreCancelled(server, cancelled);
});

dashboardTest('closing the tab frees the slots', async ({ server, openTab }) => {
  const { page } = await openTab();
  const cancelled = await runLongQueries(page, server);
  await page.close({ runBeforeUnload: true });
  await allAreCancelled(server, cancelled);
});

dashboardTest(
  'a query that is stopped before it has an id is cancelled when the id comes',
  async ({ page, server, button }) => {
    server.hold(STARTS);
    await page.goto('/queries');
    await until(() => server.states(STARTS), times(QUERIES, 'open'));
    await button('Stop').click();
    await until(() => page.locator('[data-state=aborted]').count(), QUERIES);

    server.release();
    await until(() => server.states(/^DELETE/), times(QUERIES, 'answered'));
    await allAreCancelled(server, 0);
  },
);

dashboardTest(
  'with the library off, the queries keep their slots after their page is left',
  async ({ page, server, link, panelIs }) => {
    await runLongQueries(page, server);
    await page.getByRole('switch').click();
    await link('Processes').click();
    await panelIs('Largest processes', 'ready');
    assert.deepEqual(loadOf(server), FULL);
  },
);

dashboardTest(
  'the queries and their slots fit a phone',
  async ({ page, server, tooWide }) => {
    await runLongQueries(page, server);
    await page.locator('app-query-panel dt').first().waitFor();
    assert.deepEqual(await tooWide(), []);
  },
  { viewport: { width: 320, height: 700 } },
);
