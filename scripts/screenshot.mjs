// Takes docs/dashboard.png of the running dashboard. Every figure in it is measured in this run.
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
  const chartsFilled = () => page.locator('app-chart canvas').nth(11).waitFor();

  await page.goto(server.url);
  // The server has no history of its own, so the charts need this long to fill their range.
  await page.waitForTimeout(25_000);
  await press('button', 'Compare');
  await page.getByText('to Processes, aborting off').waitFor();
  await press('link', 'Overview');
  await chartsFilled();

  // One panel is stopped in mid-poll, so that the picture has an abort in it.
  await page.locator('app-panel.fetching[aria-label="Context switches"]').waitFor();
  await press('button', 'Abort Context switches');
  await press('button', 'Inspector');
  await page.getByRole('button', { name: /^Aborted \d/ }).click();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(ROOT, 'docs/dashboard.png') });
  console.log('Wrote docs/dashboard.png');
} finally {
  await browser.close();
  server.close();
}
