// Takes docs/dashboard.png: the running dashboard, with a Refresh that was cancelled halfway.
import { join } from 'node:path';
import { installMissing } from './install-missing.mjs';
import { NG, ROOT, run } from './run.mjs';

installMissing();
run('Dashboard build', process.execPath, [NG, 'build', 'dashboard'], { seconds: 240 });

const { startServer } = await import('../projects/dashboard/server/start-server.mjs');
const { launchBrowser } = await import('../tests/support/browser.mjs');
const server = await startServer();
const browser = await launchBrowser();
try {
  const page = await browser.newPage({
    viewport: { width: 1360, height: 1056 },
    deviceScaleFactor: 1.5,
    reducedMotion: 'reduce',
  });
  const press = (role, name) => page.getByRole(role, { name, exact: true }).click();
  // This looks at every frame, where a locator could miss the moment.
  const untilLoaded = (count) =>
    page.waitForFunction(
      (text) => new RegExp(text).test(document.body.innerText),
      `\\b${count} of 12 loaded`,
    );

  await page.goto(server.url);
  // The server has no history of its own, so the charts need this long to fill their range.
  await page.waitForTimeout(30_000);
  await press('button', 'Inspector');
  await press('button', 'Clear finished requests');
  await press('button', 'Refresh');
  await untilLoaded('0');
  await untilLoaded('[3-9]');
  await press('button', 'Cancel');
  await page.getByText('0 pending', { exact: true }).first().waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(ROOT, 'docs/dashboard.png') });
  console.log('Wrote docs/dashboard.png');
} finally {
  await browser.close();
  server.close();
}
