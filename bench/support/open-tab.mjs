/**
 * Opens `url` with a process, a heap and connections of its own. `call` runs a function of the
 * page's `window.driver`, and throws if the page has reported an error or does not answer.
 */
export async function openTab(browser, url, { seconds = 60, selfSigned = false } = {}) {
  const context = await browser.newContext({ ignoreHTTPSErrors: selfSigned });
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack || error.message));
  page.on('console', (message) => {
    // The browser logs every failed request, and those are the server's to decide.
    const isOurs = !message.text().startsWith('Failed to load resource');
    if (message.type() === 'error' && isOurs) errors.push(message.text());
  });
  const devtools = await context.newCDPSession(page);
  await page.goto(url);

  async function call(name, ...args) {
    let timer;
    const result = await Promise.race([
      page.evaluate(([name, args]) => window.driver[name](...args), [name, args]),
      new Promise((resolve) => {
        const giveUp = () => resolve(errors.push(`${name}() took over ${seconds} s.`));
        timer = setTimeout(giveUp, seconds * 1000);
      }),
    ]).finally(() => clearTimeout(timer));
    if (errors.length) throw new Error(`The page failed:\n${errors.slice(0, 5).join('\n')}`);
    return result;
  }

  return {
    call,
    devtools,
    collectGarbage: () => devtools.send('HeapProfiler.collectGarbage'),
    close: () => context.close(),
  };
}
