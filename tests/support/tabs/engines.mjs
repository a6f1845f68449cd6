import { launchBrowser } from '../browser.mjs';
import { startFirefox } from './start-firefox.mjs';
import { startWebKit } from './start-webkit.mjs';

/**
 * Each starts a browser, and gives `{ openTab(url), quit() }`. A tab has `reload()` and `close()`,
 * which the browser carries out as it does for a user. Use one tab at a time.
 */
export const ENGINES = {
  async Chromium() {
    const browser = await launchBrowser();
    const context = await browser.newContext();
    await context.newPage();
    return {
      async openTab(url) {
        const page = await context.newPage();
        await page.goto(url);
        return page;
      },
      quit: () => browser.close(),
    };
  },
  Firefox: async () => tabsOf(await startFirefox()),
  WebKit: async () => tabsOf(await startWebKit()),
};

/** The first tab stays open, so that closing another does not end the browser. */
async function tabsOf({ send, quit }) {
  const first = await send('GetWindowHandle');
  return {
    async openTab(url) {
      await send('SwitchToWindow', { handle: first });
      const { handle } = await send('NewWindow', { type: 'tab' });
      await send('SwitchToWindow', { handle });
      await send('Navigate', { url });
      return { reload: () => send('Refresh'), close: () => send('CloseWindow') };
    },
    quit,
  };
}
