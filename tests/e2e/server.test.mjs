import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { totalmem } from 'node:os';
import { after, test } from 'node:test';
import { createApi } from '../../projects/dashboard/server/api.mjs';
import { feed } from '../../projects/dashboard/server/feed.mjs';
import { recordHistory } from '../../projects/dashboard/server/history.mjs';
import { startServer } from '../../projects/dashboard/server/start-server.mjs';
import { until } from './support/until.mjs';

const startedAt = Date.now() / 1000;
const server = await startServer();
after(server.close);

const read = async (path) => (await fetch(server.url + path)).json();

test('a series holds real samples, and none from before the start', async () => {
  await until(async () => (await read('/api/metrics/memory/series')).values.length > 1, true);
  const { times, values } = await read('/api/metrics/memory/series?seconds=1800');
  assert.ok(times.every((time) => time >= startedAt));
  assert.ok(values.every((value) => value > 0 && value < totalmem()));
});

test('a long series is averaged down, and a metric that the system lacks says so', (t) => {
  t.mock.timers.enable({ apis: ['setInterval'] });
  let memory = 0;
  const history = recordHistory(() => ({ memory: memory++, load: NaN }));
  t.mock.timers.tick(240 * 500);
  history.stop();

  const { values } = history.series('memory', 1800);
  assert.deepEqual([values.length, values[0], values.at(-1)], [120, 1.5, 239.5]);
  assert.deepEqual(history.summary('memory'), { min: 1, mean: 120.5, max: 240 });
  assert.equal(history.summary('load'), null);
  assert.deepEqual(history.series('load', 1800), { times: [], values: [], supported: false });
});

test('a write that is cancelled during its delay is counted and not applied', async () => {
  const controller = new AbortController();
  const write = fetch(`${server.url}/api/metrics/cpu/alert`, {
    method: 'PUT',
    headers: { 'X-Delay': '10000' },
    body: '{"threshold":5}',
    signal: controller.signal,
  });
  await once(server.counter, 'change');
  controller.abort();
  await assert.rejects(write, { name: 'AbortError' });
  await until(() => server.counter.counts.cancelled, 1);
  assert.deepEqual(await read('/api/metrics/cpu/alert'), { threshold: null });
});

test('the feed stops sampling when its connection closes', async (t) => {
  let readings = 0;
  let hasEnded = false;
  const answer = ({ signal }) => feed(() => ({ memory: ++readings }), signal);
  const api = createApi({
    routes: [{ match: /feed/, answer }],
    counter: { track() {} },
    wait() {},
  });
  const own = createServer(async (request, response) => {
    await api(request, response, new URL('http://localhost/feed'));
    hasEnded = true;
  });
  t.after(() => own.close());
  await once(own.listen(0, '127.0.0.1'), 'listening');

  const [response] = await once(get(`http://127.0.0.1:${own.address().port}`), 'response');
  assert.match(String(await once(response, 'data')), /^data: .*"memory":2,/);
  assert.equal(hasEnded, false);
  response.destroy();
  await until(() => hasEnded, true);
});

test('bad input is refused with its cause', async () => {
  const put = (body) => ({ method: 'PUT', body });
  const cases = [
    ['/api/nothing', {}, 404, /no endpoint for GET \/api\/nothing/],
    ['/api/metrics/constructor/series', {}, 404, /no metric called/],
    ['/api/metrics/cpu/series?seconds=soon', {}, 400, /seconds.* must be from 1 to 1800/],
    ['/api/host', { headers: { 'X-Delay': '-1' } }, 400, /X-Delay must be/],
    ['/api/metrics/cpu/alert', put('{'), 400, /must be JSON/],
    ['/api/metrics/cpu/alert', put('{"threshold":"5"}'), 400, /must be 0 or more/],
    ['/api/metrics/cpu/alert', put(' '.repeat(20_000)), 413, /too long/],
    ['/..%2F..%2F..%2Fpackage.json', {}, 404, /no such file/],
  ];
  for (const [path, init, status, message] of cases) {
    const response = await fetch(server.url + path, init);
    assert.equal(response.status, status, path);
    assert.match(await response.text(), message);
  }
});

test("another site's page is refused", async () => {
  for (const headers of [{ Host: 'other.example' }, { Origin: 'http://other.example' }]) {
    const [response] = await once(get(`${server.url}/api/processes`, { headers }), 'response');
    assert.equal(response.resume().statusCode, 403);
  }
});
