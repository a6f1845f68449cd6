import assert from 'node:assert/strict';
import { CONNECTIONS, dashboardTest, times } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

dashboardTest(
  "with aborting off, the next page waits behind the old one's requests, and the readout counts it",
  async ({ page, server, link, group, panelIs, shows }) => {
    server.hold(/series/);
    await page.goto('/');
    await until(() => server.states(/series/), times(CONNECTIONS, 'open'));
    await page.getByRole('switch', { name: 'Aborting' }).uncheck();

    const beforeClick = performance.now();
    await link('Processes').click();
    await panelIs('Largest processes', 'loading');
    const afterClick = performance.now();
    await shows(group('Last page switch'), /Waiting for the panels/);
    await shows(group('Requests at the server'), /open 6 .* cancelled 0$/);
    assert.deepEqual(server.states(/processes/), []);

    const heldFor = performance.now() - afterClick;
    server.release();
    await shows(group('Last page switch'), /ms to Processes, aborting off/);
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
  'Compare times one switch with aborting and one without',
  async ({ page, server, button, group, panelIs, shows }) => {
    const comparison = group('Leave twelve loading charts and time the next page');
    server.hold(/series/);
    await page.goto('/processes');
    await button('Compare').click();
    await shows(comparison, /Aborting on [\d,]+ ms Aborting off –/);
    await shows(page.locator('.switch'), 'Aborting is off');
    await panelIs('Largest processes', 'loading');

    server.release();
    await shows(comparison, /Aborting on [\d,]+ ms Aborting off [\d,]+ ms/);
    await shows(page.locator('.switch'), 'Aborting is on');
    assert.equal(server.states(/series/).filter((state) => state === 'answered').length, 12);
  },
);

dashboardTest(
  'a page that never fills gets no time',
  async ({ page, server, button, link, group, panelIs, shows }) => {
    await page.goto('/metrics/cpu');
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
