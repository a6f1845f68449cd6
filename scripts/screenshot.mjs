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
  await page.locator('.comparison [aria-disabled=true]').waitFor();
  await page.locator('.comparison [aria-disabled=false]').waitFor();
  await page.getByText('0 pending', { exact: true }).first().waitFor();

  // The report is left in mid-load, so that the picture has its aborted reads.
  await press('button', 'Inspector');
  await press('button', 'Clear finished requests');
  await press('link', 'Report');
  await page.locator('tr[data-state=loading]').first().waitFor();
  await press('link', 'Overview');
  await chartsFilled();
  // From the last of the overview's rows down.
  await page
    .locator('#inspector ol > li', { hasText: 'summary' })
    .first()
    .evaluate((row) => {
      const list = row.closest('.requests');
      const { top } = row.previousElementSibling.previousElementSibling.getBoundingClientRect();
      list.scrollTop += top - list.querySelector('.heading').getBoundingClientRect().bottom;
    });
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(ROOT, 'docs/dashboard.png') });
  console.log('Wrote docs/dashboard.png');
} finally {
  await browser.close();
  server.close();
}
