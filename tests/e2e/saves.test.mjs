import assert from 'node:assert/strict';
import { dashboardTest } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

const SAVES = /^PUT/;

async function save(page, value) {
  await page.getByLabel('Alert above').fill(value);
  await page.getByLabel('Alert above').press('Enter');
}

dashboardTest(
  'a form that is opened again shows the running save, and its own save waits behind it',
  async ({ page, server, button, link, panel, shows }) => {
    server.hold(SAVES);
    await page.goto('/metrics/cpu/alert');
    await save(page, '10');
    await until(() => server.states(SAVES), ['open']);

    await link('Memory').click();
    await page.getByRole('heading', { level: 1, name: 'Memory' }).waitFor();
    await link('Alert').click();
    await button('Save').waitFor();
    await link('CPU').click();
    await page.getByRole('heading', { level: 1, name: 'CPU' }).waitFor();
    await link('Alert').click();
    await shows(panel('Alert'), /Above 10% .*Saving…/);

    // The second save would be answered at once, if it were sent.
    server.hold(/nothing/);
    await save(page, '20');
    await shows(panel('Alert'), /Above 20% .*Saving…/);
    await button('Inspector').click();
    await until(() => page.getByRole('listitem').filter({ hasText: 'PUT' }).count(), 2);
    assert.deepEqual(server.states(SAVES), ['open']);

    server.release();
    await button('Save').waitFor();
    assert.deepEqual(server.states(SAVES), ['answered', 'answered']);
    const saved = await page.request.get('/api/metrics/cpu/alert');
    assert.deepEqual(await saved.json(), { threshold: 20 });
  },
);

dashboardTest(
  "what the user types survives a refused save and another tab's save",
  async ({ page, server, openTab, panel, shows }) => {
    const field = page.getByLabel('Alert above');
    server.hold(SAVES);
    await page.goto('/metrics/cpu/alert');
    await save(page, '150');
    await shows(panel('Alert'), /Above 150%/);
    await field.fill('15');

    server.release();
    await shows(panel('Alert'), /None set/);
    assert.equal(await field.inputValue(), '15');

    const other = await openTab();
    await other.page.goto('/metrics/cpu/alert');
    await save(other.page, '70');
    await shows(panel('Alert'), /Above 70%/);
    assert.equal(await field.inputValue(), '15');
  },
  { failures: ['422 /api/metrics/cpu/alert'] },
);

dashboardTest(
  'a reload asks first while a save runs, on any page, and not afterwards',
  async ({ page, server, link, panelIs, shows }) => {
    const dialogs = [];
    page.on('dialog', (dialog) => dialog.dismiss().then(() => dialogs.push(dialog.type())));
    server.hold(SAVES);
    await page.goto('/metrics/cpu/alert');
    await save(page, '10');
    await link('Processes').click();
    await panelIs('Largest processes', 'ready');

    await page.evaluate(() => void setTimeout(() => location.reload()));
    await until(() => dialogs, ['beforeunload']);
    server.release();
    await shows(page.locator('.toast'), 'Saved the alert for CPU.');

    await page.reload();
    assert.deepEqual(dialogs, ['beforeunload']);
  },
);
