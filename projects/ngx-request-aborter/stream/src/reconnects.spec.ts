import { HttpEventType, HttpHeaderResponse, HttpHeaders } from '@angular/common/http';
import { computed, effect, EnvironmentInjector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { requestAborterInterceptor, typed } from 'ngx-request-aborter';
import { from } from 'rxjs';
import { useCountedClock } from '../../testing/counted-clock';
import { nextTask } from '../../testing/promises';
import { setUp } from '../../testing/set-up';
import { drain, stepThrough, streamIn } from '../../testing/streams';

describe('A feed', () => {
  const clock = useCountedClock();
  const headers = new HttpHeaders({ 'Content-Type': 'text/event-stream; charset=utf-8' });
  let app: ReturnType<typeof setUp>;
  beforeEach(() => (app = setUp({ interceptors: [requestAborterInterceptor()] })));

  const open = (config = {}) =>
    streamIn(TestBed.inject(EnvironmentInjector), { format: 'sse', retry: 2, ...config }).open({
      name: 'feed',
    });
  const request = () => app.http.expectOne('/feed');
  const pass = (ms: number) => nextTask().then(() => clock.pass(ms));
  const cut = (sent = request()) => sent.error(new ProgressEvent('error'));
  function write(partialText: string, sent = request()) {
    sent.event(new HttpHeaderResponse({ headers }));
    sent.event({ type: HttpEventType.DownloadProgress, loaded: 1, partialText });
    return sent;
  }

  describe('that is offline', () => {
    let onLine: jasmine.Spy;
    beforeEach(() => (onLine = spyOnProperty(navigator, 'onLine').and.returnValue(false)));

    async function failFor(seconds: number) {
      let attempts = 0;
      for (let second = 0; second < seconds; second++) {
        for (const sent of app.sent()) attempts += (cut(sent), 1);
        await pass(1000);
      }
      return attempts;
    }

    it('goes on trying, ever more slowly, and reconnects as soon as the network is back', async () => {
      const stream = open();
      const next = stepThrough(stream);
      cut(write('retry: 0\nid: 1\ndata: a\n\n'));
      await next();
      const attempts = await failFor(120);
      expect([attempts > 5, attempts < 20, stream.status()]).toEqual([true, true, 'reconnecting']);

      app.sent().forEach((sent) => cut(sent));
      await nextTask();
      onLine.and.returnValue(true);
      dispatchEvent(new Event('online'));
      await nextTask();
      expect(write('data: b\n\n').request.headers.get('Last-Event-ID')).toBe('1');
      expect([(await next()).data, clock.timers()]).toEqual(['b', 0]);
    });

    it('has all its retries again when it is back', async () => {
      const result = drain(open());
      await failFor(12);
      app.sent().forEach((sent) => cut(sent));
      await nextTask();
      onLine.and.returnValue(true);
      expect(await failFor(120)).toBe(3);
      expect((await result).error.status).toBe(0);
    });

    it('still ends at a status that is not repeated', async () => {
      const result = drain(open());
      request().flush('', { status: 403, statusText: 'No' });
      expect((await result).error.status).toBe(403);
    });

    it('does nothing at the return of the network once it is aborted', async () => {
      const stream = open();
      cut();
      await nextTask();
      stream.abort();
      dispatchEvent(new Event('online'));
      await nextTask();
      expect([app.sent(), clock.timers()]).toEqual([[], 0]);
    });

    it('is the only kind of stream that waits for the network', async () => {
      const result = drain(open({ method: 'POST' }));
      expect(await failFor(10)).toBe(3);
      expect((await result).error.status).toBe(0);
    });
  });

  for (const text of ['ping\n\n', `${' '.repeat(2048)}\n`, ':\n', '', 'data: hal']) {
    it(`outlives any number of replies that bring only ${JSON.stringify(text.slice(0, 9))}`, async () => {
      const next = stepThrough(open());
      for (let round = 0; round < 5; round++) {
        request().flush(text, { headers });
        await pass(30_000);
      }
      write('data: a\n\n');
      expect((await next()).data).toBe('a');
    });
  }

  it('does not take a retry: that was cut short', async () => {
    drain(open());
    request().flush('retry: 5000\n\nretry: 1', { headers });
    await pass(4999);
    expect(app.sent()).toEqual([]);
    await pass(1);
    request();
  });

  it('with a schema passes over an event with empty data, and keeps its id', async () => {
    const next = stepThrough(open({ schema: typed() }));
    write('id: 1\ndata: \n\ndata\ndata\n\nevent: ping\ndata:\n\ndata: 2\n\n');
    expect(await next()).toEqual({ event: 'message', data: 2, id: '1' });
  });

  it("sends the app's Last-Event-ID until the server gives another, or takes it back", async () => {
    drain(open({ headers: { 'last-event-id': '7' } }));
    const cursors: unknown[] = [];
    for (const text of ['data: a\n\n', 'id:\ndata: b\n\n', 'id: 8\n\n', '']) {
      const sent = request();
      cursors.push(sent.request.headers.getAll('Last-Event-ID'));
      sent.flush(text, { headers });
      await pass(30_000);
    }
    expect(cursors).toEqual([['7'], ['7'], null, ['8']]);
  });

  it('tells its status', async () => {
    const stream = open();
    drain(stream);
    const statuses = [stream.status()];
    let sent;
    for (const step of [
      () => (sent = write(':\n')),
      () => cut(sent),
      () => pass(1000),
      () => write(':\n'),
      () => stream.abort(),
    ]) {
      await step();
      await nextTask();
      statuses.push(stream.status());
    }
    expect(statuses).toEqual([
      'connecting',
      'open',
      'reconnecting',
      'reconnecting',
      'open',
      'closed',
    ]);
  });

  it('can be opened inside computed and read in an effect, so that it follows a signal', async () => {
    const injector = TestBed.inject(EnvironmentInjector);
    const [name, feed] = [signal('one'), streamIn(injector, { format: 'sse' })];
    const stream = computed(() => feed.open({ name: name() }));
    const read = (onCleanup) => {
      const reading = from(stream()).subscribe();
      onCleanup(() => reading.unsubscribe());
    };
    effect(read, { injector });
    TestBed.tick();
    const first = write(':\n', app.http.expectOne('/one'));
    await nextTask();
    expect(stream().status()).toBe('open');
    name.set('two');
    TestBed.tick();
    const urls = app.sent().map(({ request }) => request.url);
    expect([first.cancelled, urls, stream().status()]).toEqual([true, ['/two'], 'connecting']);
  });

  it('is closed from the start if it is refused, and after a failure or its end', async () => {
    expect(open({ signal: AbortSignal.abort() }).status()).toBe('closed');
    for (const status of [204, 404]) {
      const stream = open();
      request().flush('', { status, statusText: 'Over' });
      await drain(stream);
      expect(stream.status()).toBe('closed');
    }
  });
});
