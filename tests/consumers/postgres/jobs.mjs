import assert from 'node:assert/strict';
import { until } from '../../e2e/support/until.mjs';

const ENDS = { 'leaving the page': 'home', Stop: 'Stop', Cancel: 'Cancel', 'a logout': 'Log out' };

export function checkJobs(law, warehouse) {
  for (const client of ['fetch', 'xhr']) {
    for (const form of ['polled', 'long']) {
      const name = `a ${form} job on ${client}`;
      const path = `/reports/${client}/${form}`;

      /** Also waits for a poll, so that the client knows the job's id. */
      async function start({ server, load }, search = '') {
        await load(path + search);
        await warehouse.untilRunning(1);
        if (form === 'polled') await until(() => server.answered('GET')[0], 200);
      }

      law(`${name} gives its rows, and is not cancelled`, async (app) => {
        const sent = app.page.waitForRequest('**/api/reports**');
        await start(app);
        assert.equal((await sent).resourceType(), client);
        await warehouse.finish();
        await app.see('report north');
        await app.click('home');
        await app.see('Home');
        assert.deepEqual(app.server.answered('DELETE'), []);
      });

      for (const [end, button] of Object.entries(ENDS)) {
        law(`${name} leaves the database after ${end}`, async (app) => {
          await start(app);
          await app.click(button);
          await until(() => app.server.answered('DELETE').length, 1);
          assert.deepEqual(app.server.answered('DELETE'), [204]);
          await warehouse.untilNone();
          assert.deepEqual(await warehouse.finish(), []);
        });
      }

      law(`${name} with no cancel stays in the database, and runs to its end`, async (app) => {
        await start(app, '?cancel=none');
        await app.click('Stop');
        await app.see('report stopped');
        await app.page.close();
        assert.equal((await warehouse.running()).length, 1);
        assert.deepEqual(await warehouse.finish(), ['north']);
      });

      law(`${name} that is stopped before its start arrives leaves nothing`, async (app) => {
        const held = app.server.holdStart();
        await app.load(path);
        const { response, letIn } = await held;
        await app.click('Stop');
        await app.see('report stopped');

        const cancelled = () => until(() => app.server.answered('DELETE'), [204]);
        if (form === 'long') await cancelled();
        letIn();
        await cancelled();
        await until(() => response.statusCode, form === 'long' ? 410 : 200);
        await warehouse.untilNone();
        assert.deepEqual(await warehouse.finish(), []);
      });
    }
  }
}
