import {
  HttpErrorResponse,
  HttpEventType,
  HttpHeaderResponse,
  HttpHeaders,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { requestAborterInterceptor, ResponseValidationError } from 'ngx-request-aborter';
import { useCountedClock } from '../../testing/counted-clock';
import { nextTask } from '../../testing/promises';
import { provideChangeDetection, setUp } from '../../testing/set-up';
import { drain, streamIn } from '../../testing/streams';

const open = (config = {}) =>
  streamIn(TestBed.inject(EnvironmentInjector), config).open({ name: 'feed' });
const interceptors = () => [requestAborterInterceptor({ onLeave: 'keep' })];

describe('A stream on fetch', () => {
  const clock = useCountedClock();
  beforeEach(() =>
    TestBed.configureTestingModule({
      providers: [provideChangeDetection(), provideHttpClient(withInterceptors(interceptors()))],
    }),
  );

  /** Sends `text` so many times, and then stays silent. Nothing is sent before it is asked for. */
  function serve(
    text: string,
    { times = 2000, status = 200, type = 'text/plain', more = {} } = {},
  ) {
    const chunk = new TextEncoder().encode(text);
    const reply = { bytes: 0, isClosed: false };
    spyOn(globalThis, 'fetch').and.callFake(async (_, init) => {
      const start = (controller) =>
        init!.signal!.addEventListener('abort', () => {
          reply.isClosed = true;
          controller.error(init!.signal!.reason);
        });
      const pull = (controller) => {
        if (times-- <= 0) return;
        reply.bytes += chunk.length;
        controller.enqueue(chunk);
      };
      const body = new ReadableStream({ start, pull }, { highWaterMark: 0 });
      const headers = new Headers({ 'Content-Type': type, ...more });
      return { ok: status === 200, status, headers, body } as any;
    });
    return reply;
  }

  describe('refuses an endless event', () => {
    const maxItemSize = 200_000;
    /** The characters that each adds to the event's data, with its line break. */
    const sizes = {
      'data: a line of a log\n': 16,
      'data: x\n': 2,
      'data:x\n': 2,
      'data:\n': 1,
      'data\n': 1,
      'data: x\r\n: a comment\r\n': 2,
    };
    for (const [lines, size] of Object.entries(sizes)) {
      it(`of ${JSON.stringify(lines)} at the chunk that takes its data past maxItemSize`, async () => {
        const chunk = lines.repeat(500);
        const reply = serve(chunk);
        const { error } = await drain(open({ format: 'sse', maxItemSize }));
        expect(error.message).toContain('it is larger than 200000 bytes');
        expect(reply.bytes / chunk.length).toBe(maxItemSize / (500 * size) + 1);
        expect(reply.isClosed).toBeTrue();
      });
    }
  });

  for (const count of [1023, 1024, 1025, 2048, 2049]) {
    it(`gives events of ${count} lines whole, up to exactly maxItemSize`, async () => {
      const lines = Array.from({ length: count }, (_, n) => (n % 8 === 7 ? '' : `${n}`));
      const data = lines.join('\n');
      const event = lines.map((line, n) => `data:${n % 2 ? ' ' : ''}${line}\n`).join('');
      // Together, these are far past the limit of one event.
      serve(`${`${event}\n`.repeat(20)}${event}data\n\n`, { times: 1 });
      const { items, error } = await drain(open({ format: 'sse', maxItemSize: data.length }));
      expect(items.map((item) => item.data === data)).toEqual(Array(20).fill(true));
      expect(error.message).toContain('(item 21)');
    });
  }

  it('counts neither field names nor comments towards maxItemSize', async () => {
    serve(`${'data: x\n: a comment\n'.repeat(50_000)}\ndata: ${'x'.repeat(100_001)}`, { times: 1 });
    const { items } = await drain(open({ format: 'sse', maxItemSize: 100_000 }));
    expect(items.map(({ data }) => data.length)).toEqual([99_999]);
  });

  it('waits longer than a second for a 500 that names its length', async () => {
    const reply = serve('x', { status: 500, times: 1, more: { 'Content-Length': '2' } });
    open();
    while (!reply.bytes) await nextTask();
    await nextTask();
    await clock.pass(5000);
    expect(reply.isClosed).toBeFalse();
  });

  for (const [what, head, kind, field] of [
    ['a 500', { status: 500 }, HttpErrorResponse, 'error'],
    ['a page', { type: 'text/html' }, ResponseValidationError, 'body'],
  ] as const) {
    it(`reads a million characters of ${what} with no end`, async () => {
      const reply = serve('x'.repeat(10_000), head);
      const { error } = await drain(open());
      expect(error).toBeInstanceOf(kind);
      expect([error[field].length, reply]).toEqual([1e6, { bytes: 1e6, isClosed: true }]);
      expect(clock.timers()).toBe(0);
    });

    it(`waits a second for the rest of ${what}`, async () => {
      const reply = serve('{"busy":true}', { ...head, times: 1 });
      const result = drain(open());
      while (!reply.bytes) await nextTask();
      await nextTask();
      await clock.pass(999);
      expect(reply.isClosed).toBeFalse();
      await clock.pass(1);
      expect([(await result).error[field], reply.isClosed]).toEqual([{ busy: true }, true]);
    });

    it(`leaves no timer if it is aborted while it reads ${what}`, async () => {
      const reply = serve('x', { ...head, times: 1 });
      const stream = open();
      const result = drain(stream);
      while (!reply.bytes) await nextTask();
      stream.abort();
      expect((await result).error.name).toBe('AbortError');
      await nextTask();
      expect([clock.timers(), reply.isClosed]).toEqual([0, true]);
    });
  }
});

describe('A stream on another backend', () => {
  const clock = useCountedClock();

  function start(head: { status?: number; headers?: HttpHeaders }) {
    const { http } = setUp({ interceptors: interceptors() });
    const stream = open();
    const result = drain(stream);
    const sent = http.expectOne('/feed');
    sent.event(new HttpHeaderResponse(head));
    const write = (partialText: string) =>
      sent.event({ type: HttpEventType.DownloadProgress, loaded: 1, partialText });
    return { stream, result, sent, write };
  }

  it('cuts a 500 short at a million characters', async () => {
    const { result, sent, write } = start({ status: 500 });
    write('x'.repeat(999_999));
    expect(sent.cancelled).toBeFalse();
    write('x'.repeat(1e6));
    const { error } = await result;
    expect([error.status, error.error.length, sent.cancelled]).toEqual([500, 1e6, true]);
    expect(clock.timers()).toBe(0);
  });

  it('waits for the whole of a 422 that names its length', async () => {
    const { result, sent } = start({
      status: 422,
      headers: new HttpHeaders({ 'Content-Length': '9' }),
    });
    await clock.pass(5000);
    sent.flush('Too long.', { status: 422, statusText: 'Unprocessable' });
    expect((await result).error.error).toBe('Too long.');
  });

  it('cuts a 500 short after a second', async () => {
    const { result, sent, write } = start({ status: 500 });
    write('{"busy":true}');
    await clock.pass(999);
    expect(sent.cancelled).toBeFalse();
    await clock.pass(1);
    const { error } = await result;
    expect([error.status, error.error, sent.cancelled]).toEqual([500, { busy: true }, true]);
  });

  it('leaves no timer if it is aborted while it reads a page', async () => {
    const { stream, result, write } = start({
      headers: new HttpHeaders({ 'Content-Type': 'text/html' }),
    });
    write('<title>');
    await nextTask();
    stream.abort();
    await nextTask();
    expect([(await result).error.name, clock.timers()]).toEqual(['AbortError', 0]);
  });
});
