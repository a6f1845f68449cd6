import { HttpErrorResponse } from '@angular/common/http';
import { computed } from '@angular/core';
import {
  requestAborterInterceptor,
  requestContext,
  ResponseValidationError,
  withDefaults,
} from 'ngx-request-aborter';
import { z } from 'zod';
import { useCountedClock } from '../../testing/counted-clock';
import { jobApp, ONE_REQUEST } from '../../testing/job-app';
import { nextTask, reasonOf } from '../../testing/promises';

describe('A job', () => {
  const clock = useCountedClock();

  it('is started, polled until it is done, and counts once', async () => {
    const interceptors = [requestAborterInterceptor({ onLeave: 'keep' })];
    const { job, reply, service, events, lines } = jobApp({}, { interceptors });
    const handle = job.execute({ year: 2030 });
    expect([handle.value(), service.pending()]).toEqual([undefined, 1]);
    expect((await reply({ id: 'a/b', percent: 10 })).body).toEqual({ year: 2030 });
    await clock.pass(50);
    expect([handle.value().percent, service.pending(), job.outstanding()]).toEqual([
      10,
      1,
      [handle],
    ]);
    expect((await reply({ done: true })).url).toBe('/jobs/a%2Fb');
    expect([await handle, handle.value(), service.pending()]).toEqual([
      { done: true },
      { done: true },
      0,
    ]);
    expect(events.map(({ type, method, url }) => `${type} ${method} ${url}`)).toEqual([
      'start JOB /jobs',
      'poll JOB /jobs',
      'done JOB /jobs',
    ]);
    expect([lines(), clock.timers()]).toEqual([[], 0]);
  });

  it('is done after start if it has no poll, and gives each run a UUID', async () => {
    const { job, reply } = jobApp(ONE_REQUEST);
    const ids: string[] = [];
    for (const rows of [[1], [2]]) {
      const handle = job.execute('select');
      ids.push((await reply(rows)).body.id);
      expect(await handle).toEqual(rows);
    }
    const uuid = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
    expect(ids).toEqual([jasmine.stringMatching(uuid), jasmine.stringMatching(uuid)]);
    expect(ids[0]).not.toBe(ids[1]);
  });

  it("follows a server's own links as they are, and gathers rows with reduce", async () => {
    const { job, reply } = jobApp({
      pollEvery: 0,
      poll: ({ nextUri }) => nextUri,
      reduce: (rows: number[] = [], { data = [] }) => (rows.push(...data), rows),
    });
    const handle = job.execute({});
    const count = computed(() => handle.value()?.length);
    const link = 'https://trino.invalid/v1/a:b/{c}/%2F/?x=:y';
    await reply({ nextUri: link, data: [1] });
    expect(count()).toBe(1);
    expect((await reply({ nextUri: '/next', data: [2, 3] })).urlWithParams).toBe(link);
    expect(count()).toBe(3);
    await reply({ nextUri: null });
    expect(await handle).toEqual([1, 2, 3]);
  });

  it('gives its functions the input and the last response', async () => {
    const poll = jasmine
      .createSpy()
      .and.callFake((_, { response }) => response.headers.get('Location'));
    const { job, reply } = jobApp({ poll });
    const handle = job.execute('input');
    await reply(null, 202, { Location: '/status/1' });
    await clock.pass(50);
    expect((await reply('rows')).url).toBe('/status/1');
    expect([await handle, poll.calls.mostRecent().args[1].input]).toEqual(['rows', 'input']);
  });

  it("sends its own options and the app's, but takes no cache or retry from those", async () => {
    const defaults = withDefaults({
      baseUrl: '/api',
      headers: { A: 'app' },
      params: { key: 'k' },
      cache: true,
      retry: 2,
    });
    const start = () => ({ url: '/jobs', headers: { C: 'step' } });
    const { job, reply, lines } = jobApp(
      { start, withCredentials: true, cancel: () => undefined },
      { features: [defaults] },
    );
    const view = job.with({ headers: { B: 'view' } });
    const handle = view.execute();
    const { urlWithParams, headers, withCredentials, transferCache } = await reply({ id: 7 });
    expect([urlWithParams, withCredentials, transferCache]).toEqual([
      '/api/jobs?key=k',
      true,
      false,
    ]);
    expect(['A', 'B', 'C'].map((name) => headers.get(name))).toEqual(['app', 'view', 'step']);
    await clock.pass(50);
    expect((await reply({ done: true })).urlWithParams).toBe('/api/jobs/7?key=k');
    await handle;

    const failure = reasonOf(view.execute());
    await reply('', 503);
    await clock.pass(10_000);
    expect([(await failure).status, lines()]).toEqual([503, []]);
  });

  it("is neither cached nor shared by an interceptor's requestContext", async () => {
    const cacheAll = (request, next) =>
      next(
        request.clone({
          context: requestContext({ cache: { name: 'all' }, safe: true }, request.context),
        }),
      );
    const interceptors = [cacheAll, requestAborterInterceptor({ onLeave: 'keep' })];
    const { started, reply } = jobApp({}, { interceptors });
    const { handle } = await started();
    for (const body of [{ id: 7 }, { done: true }]) {
      await clock.pass(50);
      await reply(body);
    }
    expect(await handle).toEqual({ done: true });
  });

  it("fails at the timeout that an interceptor's requestContext gives each request", async () => {
    const hasty = (request, next) =>
      next(request.clone({ context: requestContext({ timeout: 100 }, request.context) }));
    const { started, lines } = jobApp(
      {},
      { interceptors: [hasty, requestAborterInterceptor({ onLeave: 'keep' })] },
    );
    const { handle } = await started();
    await clock.pass(50);
    await clock.pass(100);
    expect([(await reasonOf(handle)).name, lines()]).toEqual([
      'TimeoutError',
      ['GET /jobs/7 closed', 'DELETE /jobs/7'],
    ]);
  });

  it('checks each reply with its schema, and passes on what that makes of it', async () => {
    const schema = z.object({ id: z.coerce.number() });
    const { job, reply, lines } = jobApp({ schema });
    const handle = job.execute({});
    const failure = reasonOf(handle);
    await reply({ id: '7' });
    await clock.pass(50);
    await reply({ id: 'none' });
    expect([handle.value(), await failure]).toEqual([
      { id: 7 },
      jasmine.any(ResponseValidationError),
    ]);
    expect(lines()).toEqual(['DELETE /jobs/7']);
  });

  it('waits in its queue with nothing sent, and starts with its input as it was', async () => {
    const { job, reply } = jobApp({ overlap: 'queue' });
    const input = { year: 1 };
    job.execute({});
    job.execute(input);
    input.year = 2;
    await reply({ done: true });
    await nextTask();
    expect((await reply({ done: true })).body).toEqual({ year: 1 });
  });

  describe('polls', () => {
    /** The ms from the start at which each poll is sent, if each reply takes `latency`. */
    async function pollTimes(config, { count = 3, latency = 0, headers = {} } = {}) {
      const { job, http } = jobApp(config);
      const start = Date.now();
      const times: number[] = [];
      job.execute({});
      while (times.length <= count) {
        const [request] = http.match(() => true);
        if (request) {
          times.push(Date.now() - start);
          jasmine.clock().tick(latency);
          request.flush({ id: 7 }, { headers });
          await nextTask();
        } else await clock.pass(10);
      }
      job.abortAll();
      http.expectOne({ method: 'DELETE' }).flush('');
      return times.slice(1);
    }

    it('come after a fifth of its age, between 50 ms and 2 s', async () => {
      const times = await pollTimes({}, { count: 28 });
      expect(times.slice(0, 8)).toEqual([50, 100, 150, 200, 250, 300, 360, 440]);
      expect(times.at(-1)! - times.at(-2)!).toBe(2000);
    });

    it("count from one's start to the next, and never overlap", async () => {
      expect(await pollTimes({ pollEvery: 100 }, { latency: 60 })).toEqual([100, 200, 300]);
    });

    it('follow a slow reply at once', async () => {
      expect(await pollTimes({}, { latency: 100 })).toEqual([100, 200, 300]);
    });

    it('wait as long as Retry-After says', async () => {
      const headers = { 'Retry-After': '3' };
      expect(await pollTimes({ pollEvery: 10 }, { count: 2, headers })).toEqual([3000, 6000]);
    });

    it('go on in a hidden tab', async () => {
      spyOnProperty(document, 'visibilityState').and.returnValue('hidden');
      expect(await pollTimes({})).toEqual([50, 100, 150]);
    });

    it('are repeated after a passing failure, five times at most', async () => {
      const { started, reply, lines, types } = jobApp();
      const { handle } = await started();
      for (const status of [0, 503, 502, 429, 500, 504]) {
        await clock.pass(5000);
        expect((await reply('', status)).method).toBe('GET');
      }
      expect([await reasonOf(handle), lines()]).toEqual([
        jasmine.any(HttpErrorResponse),
        ['DELETE /jobs/7'],
      ]);
      expect(types()).toEqual(['start', 'poll', ...Array(5).fill('retry'), 'error', 'cancel']);
    });
  });

  describe('with a mistake', () => {
    const refusals = [
      [{ start: undefined }, '"start" must be a function'],
      [{ cancel: undefined }, '"cancel" must be a function'],
      [{ poll: '/jobs/:id' }, '"poll" must be a function'],
      [{ reduce: [] }, '"reduce" must be a function'],
      [{ schema: {} }, '"schema" must be typed'],
      [{ pollEvery: -1 }, '"pollEvery" must be a finite number'],
      [{ safe: false }, '"safe" must be true, as a job is a read'],
      [{ headers: { A: 'a\nb' } }, 'header "A" needs'],
      [{ retry: 3 }, 'unknown option "retry"'],
    ] as const;
    for (const [config, message] of refusals) {
      it(`is refused at creation: ${message}`, () => {
        expect(() => jobApp(config)).toThrowError(TypeError, new RegExp(`createJob: ${message}`));
      });
    }

    const noRequests = [42, '', false, {}, { url: 7 }, Promise.resolve('/jobs')];
    for (const value of [undefined, ...noRequests]) {
      it(`sends nothing if start gives ${JSON.stringify(value)}`, async () => {
        const { job, lines } = jobApp({ ...ONE_REQUEST, start: () => value });
        expect((await reasonOf(job.execute())).message).toMatch(
          /"start" must return a URL or { url, method, params, headers, body }, but gave/,
        );
        expect(lines()).toEqual([]);
      });
    }

    it("sends nothing, not even a cancel, if start's URL cannot be built", async () => {
      const start = () => ({ url: '/:a/jobs', params: { a: '..' } });
      const { job, lines } = jobApp({ ...ONE_REQUEST, start });
      expect([await reasonOf(job.execute()), lines()]).toEqual([jasmine.any(TypeError), []]);
    });

    const failures = {
      ...Object.fromEntries(
        noRequests.map((value, index) => [
          `poll gives no request (${index})`,
          [{ poll: () => value }, /"poll" must return a URL/],
        ]),
      ),
      'poll misspells a part': [
        { poll: () => ({ url: '/x', metod: 'GET' }) },
        /unknown option "metod"/,
      ],
      "poll's template is bad": [
        { poll: () => ({ url: '/{id}', params: {} }), pollEvery: 0 },
        /not {name}/,
      ],
      'poll throws': [{ poll: () => JSON.parse('{') }, /JSON|token/],
      'reduce throws': [{ reduce: () => JSON.parse('{') }, /JSON|token/],
      "the schema refuses start's reply": [{ schema: z.string() }, /expected string/],
    };
    for (const [name, [config, message]] of Object.entries<any>(failures)) {
      it(`fails, and is still cancelled, if ${name}`, async () => {
        const { started, lines } = jobApp(config);
        const { handle } = await started();
        expect([(await reasonOf(handle)).message, lines()]).toEqual([
          jasmine.stringMatching(message),
          ['DELETE /jobs/7'],
        ]);
      });
    }
  });
});
