import assert from 'node:assert/strict';
import { dashboardTest } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

const MEMORY = /memory\/series/;

dashboardTest(
  'a page takes over the read that pointing at its link began',
  async ({ page, server, link, panelIs }) => {
    server.hold(MEMORY);
    await page.goto('/metrics/cpu');
    await link('Memory').hover();
    await until(() => server.states(MEMORY), ['open']);

    await link('Memory').click();
    await panelIs('Memory', 'loading');
    await page.mouse.move(0, 0);
    server.releaseNext(1);
    await panelIs('Memory', 'ready');
    assert.equal(server.states(MEMORY)[0], 'answered');
  },
);

dashboardTest('a mouse that moves on cancels the read', async ({ page, server, link }) => {
  server.hold(MEMORY);
  await page.goto('/metrics/cpu');
  await link('Memory').hover();
  await until(() => server.states(MEMORY), ['open']);
  await page.mouse.move(0, 0);
  await until(() => server.states(MEMORY), ['cancelled']);
});

dashboardTest(
  "a link of the header loads what its page's resolver needs",
  async ({ page, server, link }) => {
    await page.goto('/processes');
    await link('Report').hover();
    await until(() => server.states(/api\/metrics$/), ['answered']);
  },
);
