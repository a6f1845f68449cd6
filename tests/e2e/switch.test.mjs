import assert from 'node:assert/strict';
import { CONNECTIONS, dashboardTest, times } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

dashboardTest(
  "with the library off, the next page waits behind the old one's requests, and the readout counts it",
  async ({ page, server, link, group, panelIs, shows }) => {
    server.hold(/series/);
    await page.goto('/processes');
    await panelIs('Largest processes', 'ready');
    await page.getByRole('switch', { name: 'Library' }).uncheck();
    await link('Overview').click();
    await until(() => server.states(/series/), times(CONNECTIONS, 'open'));

    const beforeClick = performance.now();
    await link('Processes').click();
    await panelIs('Largest processes', 'loading');
    const afterClick = performance.now();
    await shows(group('Last page switch'), /Waiting for the panels/);
    await shows(group('Requests at the server'), /open 6 .* cancelled 0$/);
    assert.deepEqual(server.states(/processes/), ['answered']);

    const heldFor = performance.now() - afterClick;
    server.release();
    await shows(group('Last page switch'), /ms to Processes, library off/);
    const shown = Number((await group('Last page switch').innerText()).replace(/\D/g, ''));
    assert.ok(
      shown >= Math.floor(heldFor) && shown <= performance.now() - beforeClick,
      `${shown} ms`,
    );
    await until(() => server.states(/series/), times(12, 'answered'));
    assert.equal(server.counter.counts.cancelled, 0);
  },
);

dashboardTest(
  'Compare times leaving each page with the library off, and then on',
  async ({ page, server, button, group, panelIs, shows }) => {
    const comparison = group('Leave a page in mid-load, and time the next');
    const answered = (pattern) => server.states(pattern).filter((state) => state === 'answered');
    /** With the library off, the next page fills only once the twelve are let through. */
    async function waitsBehind(pattern) {
      await until(() => server.states(pattern), times(CONNECTIONS, 'open'));
      await panelIs('Largest processes', 'loading');
      await shows(page.locator('.switch'), 'Library is off');
      server.releaseNext(12);
    }
    server.hold(/series|summary/);
    await page.goto('/processes');
    await panelIs('Largest processes', 'ready');
    await button('Compare').click();

    await waitsBehind(/series/);
    await waitsBehind(/summary/);
    await shows(
      comparison,
      /Overview off [\d,]+ ms on [\d,]+ ms Report off [\d,]+ ms on [\d,]+ ms/,
    );
    await shows(page.locator('.switch'), 'Library is on');
    // So both rounds with the library on filled while the server held all twelve.
    assert.deepEqual([answered(/series/).length, answered(/summary/).length], [12, 12]);
  },
);

dashboardTest(
  'a page that never fills gets no time',
  async ({ page, server, button, link, group, panelIs, shows }) => {
    await page.goto('/metrics/cpu');
    // Until the first page is there, a navigation is a load and not a switch.
    await page.locator('main app-panel').first().waitFor();
    server.hold(/processes/);
    await link('Processes').click();
    await panelIs('Largest processes', 'loading');
    await button('Abort Largest processes').click();
    await shows(group('Last page switch'), /– The page did not fill/);
  },
);

dashboardTest('the slider sets the delay that the server applies', async ({ page, server }) => {
  await page.goto('/metrics/cpu');
  await until(() => server.delays(/series/)[0], 1000);
  await page.getByRole('slider', { name: 'Server delay' }).fill('2500');
  await page.getByRole('link', { name: 'Memory' }).click();
  await until(() => server.delays(/memory/)[0], 2500);
  await page.getByRole('link', { name: 'Processes' }).click();
  await until(() => server.delays(/processes/)[0], 250);
});
