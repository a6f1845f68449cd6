import assert from 'node:assert/strict';

const namesOf = (range, indexes) => indexes.map((index) => `${range}-${index}`);
const ALL = Array.from({ length: 20 }, (_, index) => index);

/** Runs in the page. Notes each state of the panels that a frame paints, once the HTML is there. */
function watchFrames() {
  window.painted = new Set();
  const panels = document.getElementsByTagName('app-panel');
  // A ResizeObserver is called after all animation callbacks, just before the paint.
  const beforePaint = new ResizeObserver(() => {
    window.painted.add([...panels].map((panel) => panel.textContent).join());
    beforePaint.disconnect();
  });
  requestAnimationFrame(function onFrame() {
    if (document.readyState !== 'loading') beforePaint.observe(document.documentElement);
    requestAnimationFrame(onFrame);
  });
}

/** Runs in the page. Waits until every IntersectionObserver has reported, and that is painted. */
async function settle() {
  await new Promise((resolve) => new IntersectionObserver(resolve).observe(document.body));
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
}

export function checkInView(law) {
  for (const path of ['/board', '/deferred-board']) {
    async function hydrate({ server, page, load }) {
      server.release('');
      await page.addInitScript(watchFrames);
      const [response] = await Promise.all([page.waitForResponse(`**${path}`), load(path)]);
      await page.evaluate(settle);
      return response.text();
    }

    law(
      `${path}: the server renders every panel, and hydration asks for none again`,
      async (app) => {
        const html = await hydrate(app);
        const days = namesOf('day', ALL);
        assert.deepEqual(html.match(/(?<=<p[^>]*>)day-\d+/g), days);
        assert.deepEqual(await app.page.locator('app-panel').allInnerTexts(), days);
        assert.deepEqual(app.server.names(), days.toSorted());
      },
    );

    law(`${path}: no frame during hydration shows a panel as loading`, async (app) => {
      await hydrate(app);
      const painted = await app.page.evaluate(() => [...window.painted]);
      assert.deepEqual(painted, [namesOf('day', ALL).join()]);
    });

    law(`${path}: after hydration, a panel off the screen rests until it is seen`, async (app) => {
      const { server, page, click, see } = app;
      const weeks = () => server.names().filter((name) => name.startsWith('week'));
      await hydrate(app);
      await click('week');
      await see('week-0');
      await see('week-1');
      assert.equal(await page.locator('app-panel').last().innerText(), 'loading');

      await page.evaluate(() => scrollTo(0, document.body.scrollHeight + innerHeight));
      await see('week-18');
      await see('week-19');
      // A panel that touches the screen's edge counts as on it.
      assert.deepEqual(
        weeks().filter((name) => name !== 'week-17'),
        namesOf('week', [0, 1, 18, 19]),
      );
    });
  }
}
