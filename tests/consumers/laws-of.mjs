import assert from 'node:assert/strict';
import { test } from 'node:test';

/**
 * Gives `law`, which declares a test with a page of its own and a server from `serve`. An error that
 * either logs fails it, unless it matches `expectedError`.
 */
export function lawsOf(browser, serve, { ssr } = {}) {
  return (title, body, { expectedError } = {}) =>
    test(title, { timeout: 60_000 }, async (t) => {
      const server = await serve();
      const page = await browser.newPage({ baseURL: server.origin });
      t.after(() => page.close().then(server.close));

      const errors = [];
      const note = (error) => expectedError?.test(error) || errors.push(error);
      t.mock.method(console, 'error', (...logged) => note(logged));
      page.on('pageerror', note);
      page.on('console', (message) => message.type() === 'error' && note(message.text()));

      const click = (name) => page.getByRole('button', { name, exact: true }).click();
      const see = (text) => page.getByText(text, { exact: true }).waitFor();
      const load = async (path) => {
        await page.goto(path);
        if (ssr) await page.locator('body[data-stable]').waitFor();
      };
      const open = (name) => load('/home').then(() => click(name));
      await body({ server, page, click, see, load, open });
      assert.deepEqual(errors, []);
    });
}
