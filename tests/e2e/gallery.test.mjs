import assert from 'node:assert/strict';
import { CONNECTIONS, dashboardTest, times } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

const CHARTS = /\/chart\?/;

dashboardTest(
  'leaving the gallery closes its images, and they all show on return',
  async ({ page, server, link, panelIs }) => {
    server.hold(CHARTS);
    await page.goto('/gallery');
    await until(() => server.states(CHARTS), times(CONNECTIONS, 'open'));

    await link('Processes').click();
    await panelIs('Largest processes', 'ready');
    await until(() => new Set(server.states(CHARTS)), new Set(['cancelled']));

    server.release();
    await link('Gallery').click();
    await until(() => page.locator('figure[data-state=ready]').count(), 36);
    assert.deepEqual(new Set(server.delays(CHARTS)), new Set([1000]));
  },
);

dashboardTest(
  'with the library off, the images load to their end',
  async ({ page, server, link, panelIs }) => {
    server.hold(CHARTS);
    await page.goto('/processes');
    await panelIs('Largest processes', 'ready');
    await page.getByRole('switch').click();
    await link('Gallery').click();
    await until(() => server.states(CHARTS), times(CONNECTIONS, 'open'));

    await link('Processes').click();
    await page.getByRole('heading', { level: 1, name: 'Processes' }).waitFor();
    server.release();
    await until(() => server.states(CHARTS), times(36, 'answered'));
  },
);

dashboardTest(
  'the gallery and its link fit a phone',
  async ({ page }) => {
    await page.goto('/gallery');
    await until(() => page.locator('figure[data-state=ready]').count(), 36);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  },
  { viewport: { width: 320, height: 700 } },
);
