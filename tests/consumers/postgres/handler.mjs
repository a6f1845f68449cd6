import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { until } from '../../e2e/support/until.mjs';

const NORTH = { region: 'north' };

/** The manual's server code, with no browser. */
export function checkHandler({ serve, warehouse, queries }) {
  function law(title, body, options) {
    test(`the manual's routes: ${title}`, { timeout: 60_000 }, async (t) => {
      const server = await serve(options);
      t.after(server.close);
      const status = async (...request) => (await server.ask(...request)).status;
      const start = async (user, input = NORTH) =>
        `reports/${(await (await server.ask(user, 'POST', 'reports', input)).json()).id}`;
      await body({ server, status, start, t });
    });
  }

  law('a value stays data', async ({ server, start }) => {
    const region = "'); DROP TABLE finished; --";
    const job = await start('ada', { region });
    await warehouse.untilRunning(1);
    assert.deepEqual(await warehouse.finish(), [region]);
    await until(
      async () => (await (await server.ask('ada', 'GET', job)).json()).rows,
      [{ region }],
    );
  });

  law("a user can neither read nor cancel another's job", async ({ status, start }) => {
    const job = await start('ada');
    await warehouse.untilRunning(1);
    assert.equal(await status('bob', 'GET', job), 404);
    await status('bob', 'DELETE', job);
    assert.equal(await status('ada', 'GET', job), 200);
    assert.deepEqual(await warehouse.finish(), ['north']);
  });

  law('a cancel with a revoked token is refused', async ({ status, start }) => {
    const job = await start('ada');
    await warehouse.untilRunning(1);
    await status('ada', 'POST', 'logout');
    assert.equal(await status('ada', 'DELETE', job), 401);
    assert.deepEqual(await warehouse.finish(), ['north']);
  });

  law('a start that comes after its cancel runs nothing', async ({ status }) => {
    assert.equal(await status('ada', 'DELETE', 'reports/early'), 204);
    assert.equal(await status('ada', 'PUT', 'reports/early', NORTH), 410);
    assert.equal(await warehouse.begun(), 0);
  });

  law('with every slot taken, a cancel frees one for the next job in line', async (app) => {
    const jobs = [];
    for (const region of 'abcdef') jobs.push(await app.start('ada', { region }));
    await warehouse.untilRunning(4);
    await app.status('ada', 'DELETE', jobs[4]);
    await app.status('ada', 'DELETE', jobs[0]);
    await until(warehouse.begun, 5);
    await warehouse.untilRunning(4);
    assert.deepEqual((await warehouse.finish()).sort(), [...'bcdf']);
  });

  law('a query that breaks is logged and answered with 500', async ({ status, t }) => {
    const logged = t.mock.method(console, 'error', () => undefined).mock;
    const answer = status('ada', 'PUT', 'reports/broken', NORTH);
    await warehouse.untilRunning(1);
    await queries.query('SELECT pg_terminate_backend($1)', await warehouse.running());
    assert.equal(await answer, 500);
    assert.equal(logged.callCount(), 1);
  });

  // The clock is fake only for the leases: `until` sleeps on the `setTimeout` that it imported.
  const leaseMs = 5_000;
  const fakeClock = (t) => {
    t.mock.timers.enable({ apis: ['setTimeout'] });
    return (leases) => t.mock.timers.tick(leases * leaseMs);
  };

  law(
    'a job lives while it is polled, and is dropped a lease after its last poll',
    async ({ status, start, t }) => {
      const pass = fakeClock(t);
      const job = await start('ada');
      await warehouse.untilRunning(1);
      for (let poll = 0; poll < 3; poll++) {
        pass(0.9);
        assert.equal(await status('ada', 'GET', job), 200);
      }
      pass(1);
      await warehouse.untilNone();
      assert.equal(await status('ada', 'GET', job), 404);
      assert.deepEqual(await warehouse.finish(), []);
    },
    { leaseMs },
  );

  law(
    'a long request keeps its job while it is open, and for one lease more',
    async ({ server, status, t }) => {
      const pass = fakeClock(t);
      const held = server.holdStart();
      const lost = assert.rejects(status('ada', 'PUT', 'reports/lost', { region: 'south' }));
      const { response, letIn } = await held;
      const kept = status('ada', 'PUT', 'reports/kept', NORTH);
      letIn();
      await warehouse.untilRunning(2);

      await Promise.all([once(response.destroy(), 'close'), lost]);
      pass(1);
      await warehouse.untilRunning(1);
      assert.deepEqual(await warehouse.finish(), ['north']);
      assert.equal(await kept, 200);
    },
    { leaseMs },
  );
}
