import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import {
  LEASE_MS,
  MOST_QUEUED,
  SLOTS,
  Warehouse,
} from '../../projects/dashboard/server/queries/warehouse.mjs';
import { startServer } from '../../projects/dashboard/server/start-server.mjs';

const QUICK = { groupBy: 'region', measure: 'requests', rows: 2_000_001 };
const ENDLESS = { ...QUICK, rows: 10_000_000_000 };

function openWarehouse(t) {
  const warehouse = new Warehouse();
  t.after(() => warehouse.close());
  const changesUntil = async (isMet) => {
    while (!isMet(warehouse.usage)) await once(warehouse, 'change');
  };
  return { warehouse, changesUntil };
}

test('a query waits for a slot, gets the one that a cancel frees, and scans every row', async (t) => {
  const { warehouse, changesUntil } = openWarehouse(t);
  const running = Array.from({ length: SLOTS }, () => warehouse.start(ENDLESS));
  const { id, state } = warehouse.start(QUICK);
  assert.equal(state, 'queued');

  warehouse.cancel(running[0].id);
  await changesUntil(({ finished }) => finished === 1);
  const { groups, ...job } = warehouse.poll(id);
  assert.deepEqual(job, { id, state: 'done', percent: 100 });
  assert.equal(
    groups.reduce((sum, { value }) => sum + value, 0),
    QUICK.rows,
  );
  assert.throws(() => warehouse.poll(running[0].id), { status: 404 });

  warehouse.cancel(id);
  assert.equal(warehouse.usage.cancelled, 1);
});

test('a job that is no longer polled loses its slot, and one that is polled keeps it', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const { warehouse, changesUntil } = openWarehouse(t);
  const [forgotten, polled] = [warehouse.start(ENDLESS), warehouse.start(ENDLESS)];
  t.mock.timers.tick(LEASE_MS - 1);
  warehouse.poll(polled.id);
  t.mock.timers.tick(1);

  await changesUntil(({ slots }) => slots[0] === null);
  assert.equal(warehouse.usage.expired, 1);
  assert.equal(warehouse.poll(polled.id).state, 'running');
  assert.throws(() => warehouse.poll(forgotten.id), /not polled for 10 seconds/);
});

test('a query that throws fails its poll, and frees its slot', async (t) => {
  const { warehouse, changesUntil } = openWarehouse(t);
  const { id } = warehouse.start({ ...QUICK, groupBy: 'nothing' });
  await changesUntil(({ slots }) => slots[0] === null);
  assert.throws(() => warehouse.poll(id), { status: 422, message: /^The query failed: / });
});

test('a full queue refuses the next query', (t) => {
  const { warehouse } = openWarehouse(t);
  for (let count = 0; count < SLOTS + MOST_QUEUED; count++) warehouse.start(ENDLESS);
  assert.throws(() => warehouse.start(QUICK), { status: 429 });
});

test('a bad query is refused with its field and the fix, and takes no slot', async (t) => {
  const server = await startServer();
  t.after(server.close);
  const cases = [
    [null, /^"groupBy" must be one of region, page, but is missing\.$/],
    [{ ...QUICK, groupBy: 'constructor' }, /^"groupBy" .* but is "constructor"\.$/],
    [{ ...QUICK, measure: ['bytes'] }, /^"measure" must be one of requests, bytes, errorRate, /],
    ...[0, 1.5, '9', 1e11].map((rows) => [{ ...QUICK, rows }, /^"rows" must be a whole number/]),
  ];
  for (const [query, message] of cases) {
    const body = JSON.stringify(query);
    const response = await fetch(`${server.url}/api/queries`, { method: 'POST', body });
    assert.equal(response.status, 400, body);
    assert.match((await response.json()).message, message);
  }
  assert.deepEqual(server.warehouse.usage.slots, Array(SLOTS).fill(null));
});
