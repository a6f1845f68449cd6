import { HttpErrorResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { createMagicAborter, withRequestLimit } from 'ngx-request-aborter';
import { useCountedClock } from '../../testing/counted-clock';
import { jobApp, ONE_REQUEST } from '../../testing/job-app';
import { nextTask, reasonOf } from '../../testing/promises';

const hidePage = () => window.dispatchEvent(new Event('pagehide'));

describe("A job's cancel", () => {
  const clock = useCountedClock();
  let warn: jasmine.Spy;
  beforeEach(() => (warn = spyOn(console, 'warn')));

  const ends = {
    'abort()': ({ handle }) => handle.abort(),
    "its owner's end": ({ scope }) => scope.abort(),
    'abortReads()': ({ service }) => service.abortReads(),
    'abortAll()': ({ service }) => service.abortAll(),
    'abortAndClear()': ({ service }) => service.abortAndClear(),
    'a timeout': () => jasmine.clock().tick(1000),
    pagehide: hidePage,
  };
  for (const [name, end] of Object.entries(ends)) {
    it(`goes out within ${name}, once, and the open poll is closed`, async () => {
      const scope = createMagicAborter();
      const app = jobApp({ scope, timeout: 1000 });
      const { handle } = await app.started();
      await clock.pass(50);
      end({ ...app, handle, scope });
      expect(app.service.pending()).toBe(0);
      const [poll, cancel, ...more] = app.sent();
      await reasonOf(handle);
      for (const again of Object.values(ends)) again({ ...app, handle, scope });
      expect([poll.cancelled, cancel.request.url, cancel.cancelled, more]).toEqual([
        true,
        '/jobs/7',
        false,
        [],
      ]);
      cancel.flush('Cancelled, in plain text');
      await clock.pass(60_000);
      expect([app.types().slice(-2), app.lines(), clock.timers()]).toEqual([
        ['cancel', 'cancel-done'],
        [],
        0,
      ]);
    });
  }

  it('waits for the reply to start if only that names the job', async () => {
    const { job, service, reply, lines } = jobApp();
    const handle = job.execute({});
    service.abortAll('stop');
    expect([await reasonOf(handle), service.pending()]).toEqual(['stop', 0]);
    service.abortAll();
    await reply({ id: 7 });
    await clock.pass(1000);
    expect([lines(), handle.value()]).toEqual([['DELETE /jobs/7'], undefined]);
  });

  it('is not lost in any microtask after that reply', async () => {
    const { job, only, lines } = jobApp();
    for (let microtasks = 0; microtasks < 20; microtasks++) {
      const handle = job.execute({});
      only().flush({ id: 7 });
      for (let step = 0; step < microtasks; step++) await null;
      handle.abort();
      await clock.pass(50);
      expect(lines()).toEqual(['DELETE /jobs/7']);
    }
  });

  it('waits for that reply too if it throws without one', async () => {
    const { job, reply, lines } = jobApp({ cancel: ({ id }) => `/stop/${id}` });
    job.execute({}).abort();
    await reply({ id: 7 });
    expect([lines(), warn.calls.count()]).toEqual([['GET /stop/7'], 0]);
  });

  it("goes at once with the run's own id, and closes the start", () => {
    const { job, sent } = jobApp(ONE_REQUEST);
    job.execute('select').abort();
    const [start, cancel] = sent();
    expect([start.cancelled, cancel.request.url]).toEqual([true, `/jobs/${start.request.body.id}`]);
  });

  it("follows a start whose reply was lost, if it has the run's own id", async () => {
    const { job, reply, only } = jobApp(ONE_REQUEST);
    const failure = reasonOf(job.execute('select'));
    await reply('', 0);
    expect([await failure, only().request.method]).toEqual([
      jasmine.any(HttpErrorResponse),
      'DELETE',
    ]);
  });

  it('passes the request limit, and is not needed for a start that never left', async () => {
    const { job, items, lines } = jobApp(ONE_REQUEST, { features: [withRequestLimit(1)] });
    const [running, waiting] = [job.execute(1), job.execute(2)];
    items().get();
    waiting.abort();
    running.abort();
    expect(lines()).toEqual(['POST /jobs closed', jasmine.stringMatching(/^DELETE/)]);
    await nextTask();
    expect(lines()).toEqual(['GET /items']);
  });

  it("is sent for a run that 'latest' replaces", async () => {
    const { job, started, lines } = jobApp({ overlap: 'latest' });
    await started();
    job.execute({});
    expect(lines()).toEqual(['POST /jobs', 'DELETE /jobs/7']);
  });

  it('is not sent at abortReads() for a job that must outlive its page, but is at pagehide', async () => {
    const { job, service, started, lines } = jobApp({ abortOnLeave: false, overlap: 'queue' });
    await started();
    job.execute('queued');
    service.abortReads();
    expect(lines()).toEqual([]);
    hidePage();
    await nextTask();
    expect(lines()).toEqual(['DELETE /jobs/7']);
  });

  for (const status of [404, 409, 410]) {
    it(`is quiet about ${status}`, async () => {
      const { started, reply, types } = jobApp();
      (await started()).handle.abort();
      await reply('', status);
      expect([types().at(-1), warn.calls.count()]).toEqual(['cancel-done', 0]);
    });
  }

  it('is repeated after a passing failure and after ten seconds of silence', async () => {
    const { started, reply, only, types } = jobApp();
    (await started()).handle.abort();
    await reply('', 503);
    await clock.pass(300);
    const silent = only();
    await clock.pass(10_600);
    await reply('');
    expect([silent.cancelled, types()]).toEqual([
      true,
      ['start', 'abort', 'cancel', 'cancel-done'],
    ]);
  });

  it('does not wait to be repeated when the page goes', async () => {
    const { started, reply, lines, types } = jobApp();
    (await started()).handle.abort();
    await reply('', 0);
    hidePage();
    await reply('');
    await clock.pass(60_000);
    expect([lines(), types()]).toEqual([[], ['start', 'abort', 'cancel', 'cancel-done']]);
  });

  const failures = {
    'is refused': [{}, (app) => app.reply('', 403), /403/],
    'is no request': [{ cancel: () => 42 }, nextTask, /"cancel" must return a URL/],
    'has a bad template': [
      { cancel: () => ({ url: '/{id}', params: {} }) },
      nextTask,
      /not {name}/,
    ],
  };
  for (const [name, [config, act, cause]] of Object.entries<any>(failures)) {
    it(`is an event and a warning if it ${name}`, async () => {
      const app = jobApp(config);
      (await app.started()).handle.abort();
      await act(app);
      const { type, error } = app.events.at(-1);
      expect([type, error.message]).toEqual(['cancel-error', jasmine.stringMatching(cause)]);
      expect(warn.calls.allArgs()).toEqual([[jasmine.stringMatching(/was not cancelled/)]]);
    });
  }

  it('cannot be sent by an app that is destroyed, which is a warning', async () => {
    const { started } = jobApp();
    const { handle } = await started();
    TestBed.resetTestingModule();
    await reasonOf(handle);
    await nextTask();
    expect([warn.calls.allArgs(), clock.timers()]).toEqual([
      [[jasmine.stringMatching(/was not cancelled.*destroyed/)]],
      0,
    ]);
  });
});
