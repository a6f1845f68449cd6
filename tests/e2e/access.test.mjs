import assert from 'node:assert/strict';
import { dashboardTest } from './support/dashboard-test.mjs';
import { until } from './support/until.mjs';

const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);

dashboardTest(
  'the keyboard alone works the switch, the range, a panel and the inspector',
  async ({ page, server, button, panelIs, shows }) => {
    async function tabTo(locator, key) {
      for (let presses = 0; !(await hasFocus(locator)); presses++) {
        assert.ok(presses < 40, `Tab never reaches ${locator}`);
        await page.keyboard.press('Tab');
      }
      await page.keyboard.press(key);
    }
    await page.goto('/');
    await panelIs('CPU', 'ready');

    await tabTo(button('Inspector'), 'Enter');
    await page.getByRole('region', { name: 'Request inspector' }).waitFor();
    await tabTo(button('Close the inspector'), 'Enter');
    await page.getByRole('region', { name: 'Request inspector' }).waitFor({ state: 'hidden' });
    assert.ok(await hasFocus(button('Inspector')));

    await page.keyboard.press('Enter');
    await tabTo(button('Close the inspector'), 'Escape');
    await page.getByRole('region', { name: 'Request inspector' }).waitFor({ state: 'hidden' });
    assert.ok(await hasFocus(button('Inspector')));

    await tabTo(page.getByRole('switch'), 'Space');
    await shows(page.locator('.switch'), 'Library is off');
    await tabTo(page.getByLabel('30 s'), 'ArrowRight');
    await until(() => server.states(/cpu\/series\?seconds=300/)[0], 'answered');
    await tabTo(button('Abort CPU'), 'Enter');
    await panelIs('CPU', 'aborted');
    assert.ok(await hasFocus(button('Reload CPU')));
  },
);

dashboardTest(
  'no page is wider than a phone, and the strip starts as one line',
  async ({ page, button, panel, panelIs, tooWide }) => {
    const pages = [
      ['/overview', 'Server heap'],
      ['/metrics/cpu/history', 'CPU'],
      ['/metrics/faults/alert', 'Alert'],
      ['/report'],
      ['/feed'],
      ['/processes', 'Largest processes'],
      ['/storage', 'Disk'],
    ];
    for (const [url, lastPanel] of pages) {
      await page.goto(url);
      const strip = await page.getByRole('region', { name: 'Try it' }).boundingBox();
      assert.ok(strip.height < 50, `${strip.height} px`);
      await button('More').click();
      await button('Inspector').click();
      if (lastPanel) {
        await panel(lastPanel).scrollIntoViewIfNeeded();
        await panelIs(lastPanel, 'ready');
      } else {
        await page.locator('.sheet td.number:not(.muted)').first().waitFor();
      }
      assert.deepEqual(await tooWide(), [], url);
    }
  },
  { viewport: { width: 320, height: 700 }, failures: ['503 /api/disk', '503 /api/disk'] },
);

dashboardTest('the page and its charts follow the colour scheme', async ({ page, button }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const drawing = () => page.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  await page.goto('/metrics/heap');
  await page.locator('canvas').waitFor();
  // With no new data, only the scheme can change the drawing.
  await button('Abort Server heap').click();
  await button('Reload Server heap').waitFor();
  const light = { background: await background(), drawing: await drawing() };

  await page.emulateMedia({ colorScheme: 'dark' });
  assert.notEqual(await background(), light.background);
  await until(async () => (await drawing()) === light.drawing, false);
});
