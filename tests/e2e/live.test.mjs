import assert from 'node:assert/strict';
import { dashboardTest } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

dashboardTest(
  'an edit shows at once, and then reaches the chart and another tab',
  async ({ page, server, openTab, button, panel, shows }) => {
    const other = await openTab();
    await other.page.goto('/metrics/heap/alert');
    await shows(other.panel('Alert'), /None set/);
    await page.goto('/metrics/heap/alert');
    // This ends the chart's polling, so only the write can make it load.
    await shows(panel('Server heap'), /\d [kM]B/);
    await button('Abort Server heap').click();

    server.hold(/^PUT/);
    await page.getByLabel('Alert above').fill('1.5');
    await button('Save').click();
    await shows(panel('Alert'), /Above 1\.5 MB .*Saving…/);
    await until(() => server.states(/^PUT/), ['open']);
    await shows(other.panel('Alert'), /None set/);

    server.release();
    await shows(panel('Server heap'), /over the alert at 1\.5 MB/);
    await shows(other.panel('Alert'), /Above 1\.5 MB/);
    await other.button('Inspector').click();
    await shows(other.group('Requests'), /alerts .*?Reloaded \(invalidated in another tab/);
  },
);

dashboardTest(
  'an edit that the server refuses is taken back, with its message',
  async ({ page, server, button, panel, shows }) => {
    server.hold(/^PUT/);
    await page.goto('/metrics/cpu/alert');
    await page.getByLabel('Alert above').fill('150');
    await button('Save').click();
    await shows(panel('Alert'), /Above 150%/);

    server.release();
    await shows(page.getByRole('status'), /did not finish\. A share is never above 100%\.$/);
    await shows(panel('Alert'), /None set/);
    assert.equal(await page.getByLabel('Alert above').inputValue(), '');
  },
  { failures: ['422 /api/metrics/cpu/alert'] },
);

dashboardTest(
  'a search keeps its rows while it loads',
  async ({ page, server, panelIs, shows }) => {
    await page.goto('/processes');
    await panelIs('Largest processes', 'ready');
    const rows = await page.locator('tbody').innerText();

    server.hold(/processes/);
    await page.getByRole('searchbox').fill('no-such-name');
    await until(() => server.states(/no-such-name/), ['open']);
    await page.locator('app-panel.fetching').waitFor();
    assert.equal(await page.locator('tbody').innerText(), rows);

    server.release();
    await shows(page.locator('tbody'), 'No process has that in its name.');
  },
);
