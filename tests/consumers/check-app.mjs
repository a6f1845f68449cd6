// Usage: node check-app.mjs <consumer> <folder of its built app>
// It runs on the consumer's own Node, since the app's server is loaded into this process.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser } from '../support/browser.mjs';
import { checkInBrowser } from './checks/in-browser.mjs';
import { checkInCdkDialog } from './checks/in-cdk-dialog.mjs';
import { checkInIonic } from './checks/in-ionic.mjs';
import { checkOnServer } from './checks/on-server.mjs';
import { checkPlainReads } from './checks/plain-reads.mjs';
import { checkRecipes } from './checks/recipes.mjs';
import { CONSUMERS } from './consumers.mjs';
import { serveApp } from './serve-app.mjs';

const [name, folder] = process.argv.slice(2);
const consumer = CONSUMERS[name];
const browser = await launchBrowser();
after(() => browser.close());

/** A test with a server and a page of its own. An error logged by either fails it. */
function law(title, body) {
  test(title, { timeout: 60_000 }, async (t) => {
    const server = await serveApp(folder, consumer);
    const page = await browser.newPage({ baseURL: server.origin });
    t.after(() => page.close().then(server.close));

    const errors = [];
    t.mock.method(console, 'error', (...logged) => errors.push(logged));
    page.on('pageerror', (error) => errors.push(error));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

    const click = (name) => page.getByRole('button', { name, exact: true }).click();
    const see = (text) => page.getByText(text, { exact: true }).waitFor();
    const load = async (path) => {
      await page.goto(path);
      if (consumer.ssr) await page.locator('body[data-stable]').waitFor();
    };
    const open = (name) => load('/home').then(() => click(name));
    await body({ server, page, click, see, load, open });
    assert.deepEqual(errors, []);
  });
}

checkInBrowser(law, consumer);
if (consumer.router) checkPlainReads(law, consumer);
if (consumer.ssr) checkOnServer(law);
if (consumer.library === 'ionic') checkInIonic(law);
if (consumer.library === 'recipes') checkRecipes(law);
if (consumer.library === 'cdk') checkInCdkDialog(law);
