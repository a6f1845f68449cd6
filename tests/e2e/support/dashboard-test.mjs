import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser } from '../../support/browser.mjs';
import { startGatedServer } from './gated-server.mjs';
import { PATIENCE_MS, until } from './until.mjs';

/** How many connections Chrome opens to one host. Further requests wait inside the browser. */
export const CONNECTIONS = 6;
export const times = (count, value) => Array(count).fill(value);

const LOST_CONNECTION = /^Failed to load resource: net::|^WebSocket connection to .* failed/;

const browser = await launchBrowser();
after(() => browser.close());

function controlsOf(page) {
  const byRole = (role) => (name) => page.getByRole(role, { name, exact: true });
  const panel = (name) => page.locator(`app-panel[aria-label="${name}"]`);
  return {
    button: byRole('button'),
    link: byRole('link'),
    group: byRole('group'),
    panel,
    panelIs: (name, state) => until(() => panel(name).getAttribute('data-state'), state),
    chartsAre: (state) =>
      until(() => page.locator(`app-metric-panel [data-state=${state}]`).count(), 12),
    // A card hides what overflows it, so each is asked too.
    tooWide: () =>
      page
        .locator('html, .card')
        .evaluateAll((all) =>
          all.filter((e) => e.scrollWidth > e.clientWidth).map((e) => e.tagName),
        ),
    shows: (locator, pattern) =>
      until(async () => (await locator.innerText()).replace(/\s+/g, ' '), pattern),
  };
}

/**
 * A test with its own server and page. It fails on any console output but the lines that Chromium
 * itself prints for the HTTP errors in `failures`, each given as `'503 /api/disk'`. With
 * `losesServer`, its lines for connections that fail are passed over too.
 */
export function dashboardTest(
  title,
  body,
  { failures = [], losesServer = false, ...pageOptions } = {},
) {
  test(title, async (t) => {
    const server = await startGatedServer();
    const context = await browser.newContext({
      baseURL: server.url,
      reducedMotion: 'reduce',
      ...pageOptions,
    });
    t.after(() => context.close().finally(server.close));
    context.setDefaultTimeout(PATIENCE_MS);

    const output = [];
    context.on('weberror', (event) => output.push(event.error().stack ?? String(event.error())));
    context.on('console', (message) => {
      if (losesServer && LOST_CONNECTION.test(message.text())) return;
      const status = /^Failed to load resource: .* status of (\d+) /.exec(message.text())?.[1];
      output.push(
        status ? `${status} ${new URL(message.location().url).pathname}` : message.text(),
      );
    });

    async function openTab() {
      const page = await context.newPage();
      return { page, ...controlsOf(page) };
    }
    const tab = await openTab();
    await body({ ...tab, server, openTab });
    // A rejection that nobody handles is reported a task later.
    await tab.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    assert.deepEqual(output, failures);
  });
}
