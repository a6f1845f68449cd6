import { chromium } from 'playwright-core';
import { CHROME_FLAGS, findChrome } from '../../scripts/find-chrome.cjs';

/** Starts this machine's Chrome or Chromium, headless. `options` go to Playwright's `launch`. */
export function launchBrowser({ args = [], ...options } = {}) {
  return chromium.launch({
    executablePath: findChrome(),
    args: [...CHROME_FLAGS, ...args],
    ...options,
  });
}
