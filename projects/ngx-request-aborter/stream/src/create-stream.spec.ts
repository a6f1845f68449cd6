import {
  HttpEventType,
  type HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withRequestsMadeViaParent,
} from '@angular/common/http';
import {
  ApplicationRef,
  createEnvironmentInjector,
  EnvironmentInjector,
  PLATFORM_ID,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  createMagicAborter,
  isTimeoutError,
  requestAborterInterceptor,
  typed,
  withDefaults,
} from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { createStream, type ServerEvent } from 'ngx-request-aborter/stream';
import { from, type Observable, of } from 'rxjs';
import { z } from 'zod';
import { nextTask, reasonOf } from '../../testing/promises';
import { setUp } from '../../testing/set-up';
import { drain, stepThrough, streamIn } from '../../testing/streams';

describe('createStream', () => {
  let app: ReturnType<typeof setUp>;
  const start = ({ interceptors = [] as HttpInterceptorFn[], ...rest }: any = {}) =>
    (app = setUp({ ...rest, interceptors: [...interceptors, requestAborterInterceptor()] }));
  const create = (config = {}) => streamIn(TestBed.inject(EnvironmentInjector), config);
  const open = (config = {}) => create(config).open({ name: 'feed' });
  const progress = (partialText: string) =>
    ({ type: HttpEventType.DownloadProgress, loaded: partialText.length, partialText }) as const;
  const request = () => app.http.expectOne('/feed');

  it("reads a test backend's progress and its last text, and is stable meanwhile", async () => {
    start();
    const next = stepThrough(open());
    const sent = request();
    sent.event(progress('1\n2'));
    expect(await next()).toBe(1);
    await TestBed.inject(ApplicationRef).whenStable();
    expect([...TestBed.inject(OwnerTree).requests.all].map(({ items }) => items)).toEqual([1]);
    sent.flush('1\n23\n4');
    expect([await next(), await next(), await next()]).toEqual([23, 4, undefined]);
    expect(sent.request.transferCache).toBeFalse();
  });

  it("cancels a test backend's request", async () => {
    start();
    const stream = open();
    const sent = request();
    sent.event(progress('1\n'));
    await nextTask();
    stream.abort('stop');
    expect(sent.cancelled).toBeTrue();
    expect(await drain(stream)).toEqual({ items: [], error: 'stop' });
  });

  it("reads an interceptor's own answer", async () => {
    start({ interceptors: [() => of(new HttpResponse({ body: '1\n2\n' }))] });
    expect(await drain(open())).toEqual({ items: [1, 2] });
  });

  it("needs the interceptor on the way of a route's own client", async () => {
    start();
    const openBelow = (client) =>
      streamIn(createEnvironmentInjector([client], TestBed.inject(EnvironmentInjector))).open({
        name: 'feed',
      });
    const { error } = await drain(openBelow(provideHttpClient()));
    expect(error.message).toContain('needs requestAborterInterceptor');

    const result = drain(openBelow(provideHttpClient(withRequestsMadeViaParent())));
    request().flush('1');
    expect(await result).toEqual({ items: [1] });
  });

  it('sends nothing in a server render, and ends at once', async () => {
    start({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    expect(await drain(open({ format: 'sse', retry: 3 }))).toEqual({ items: [] });
    expect(app.sent()).toEqual([]);
  });

  it('refuses a second reader, and goes on for the first', async () => {
    start();
    const stream = open();
    const first = drain(stream);
    expect((await drain(stream)).error.message).toContain('was read already');
    request().flush('1');
    expect(await first).toEqual({ items: [1] });
  });

  it('sends nothing for bad input or an aborted signal', async () => {
    start();
    expect((await drain(create().open({ name: '..' }))).error).toBeInstanceOf(TypeError);
    expect((await drain(open({ signal: AbortSignal.abort('late') }))).error).toBe('late');
    expect(app.sent()).toEqual([]);
  });

  it('counts and aborts the streams of its views, and keeps the latest of a lane', async () => {
    start();
    const feed = create({ overlap: 'latest' });
    const first = feed.open({ name: 'a' });
    feed.with({ lane: 'other' }).open({ name: 'b' });
    feed.open({ name: 'c' });
    expect((await drain(first)).error.kind).toBe('superseded');
    expect(feed.pending()).toBe(2);
    feed.abortAll();
    expect(app.sent().map(({ cancelled }) => cancelled)).toEqual([true, true, true]);
  });

  it("replaces only its own owner's streams, and none if it is not sent", () => {
    start();
    const feed = create({ overlap: 'latest' });
    const [left, right] = [1, 2].map(() => feed.with({ scope: createMagicAborter() }));
    left.open({ name: 'a' });
    right.open({ name: 'b' });
    right.open({ name: 'c' });
    right.with({ signal: AbortSignal.abort() }).open({ name: 'd' });
    expect(app.sent().map(({ cancelled }) => cancelled)).toEqual([false, true, false]);
  });

  it('passes over the defaults that are meant for whole replies', async () => {
    start({ features: [withDefaults({ cache: true, share: true, retry: 2 })] });
    const result = drain(open({ format: 'sse' }));
    request().flush('data: a\n\n');
    expect((await result).items.length).toBe(1);
  });

  it('refuses a bad config', () => {
    start();
    const cases: [object, RegExp][] = [
      [{ url: undefined }, /createStream needs/],
      [{ format: undefined }, /"format" must be "sse", "ndjson" or "text"/],
      [{ cache: true }, /takes no "cache"/],
      [{ responseType: 'text' }, /Use "format"/],
      [{ overlap: 'queue' }, /"overlap"/],
      [{ maxItemSize: NaN }, /"maxItemSize".*NaN/],
      [{ format: 'text', schema: typed() }, /takes no "schema"/],
      [{ scope: 'component' }, /scope "component"/],
      [{ retries: 1 }, /unknown option "retries"/],
    ];
    for (const [config, message] of cases) expect(() => create(config)).toThrowError(message);
    expect(() => create().with({ share: true })).toThrowError(/with\(\): a stream takes no/);
    expect(() => createStream({ url: '/', format: 'sse' })).toThrowError(/injection context/);
  });

  describe('in time', () => {
    const tick = async (ms: number) => {
      await nextTask();
      jasmine.clock().tick(ms);
      await nextTask();
    };
    const cut = (sent = request()) => sent.error(new ProgressEvent('error'));
    beforeEach(() => jasmine.clock().install().mockDate());
    afterEach(() => jasmine.clock().uninstall());

    it("counts only the server's silence, which a comment ends", async () => {
      start();
      const next = stepThrough(open({ format: 'sse', timeout: 100 }));
      const sent = request();
      sent.event(progress('data: a\n\n'));
      await tick(1000);
      await next();
      const reason = reasonOf(next());
      await tick(99);
      sent.event(progress('data: a\n\n:\n'));
      await tick(99);
      expect(sent.cancelled).toBeFalse();
      await tick(1);
      expect(isTimeoutError(await reason)).toBeTrue();
    });

    it("reconnects after the server's retry, and counts failures in a row", async () => {
      start();
      const result = drain(open({ format: 'sse', retry: 1 }));
      for (const id of [1, 2, 3]) {
        const sent = request();
        expect(sent.request.headers.get('Last-Event-ID')).toBe(id > 1 ? `${id - 1}` : null);
        sent.event(progress(`retry: 5000\nid: ${id}\ndata: a\n\ndata: half`));
        cut(sent);
        await tick(4999);
        expect(app.sent()).toEqual([]);
        await tick(1);
      }
      cut();
      const { items, error } = await result;
      expect([items.map(({ id }) => id), error.status]).toEqual([['1', '2', '3'], 0]);
    });

    for (const [how, end] of Object.entries({ ends: (sent) => sent.flush(''), cuts: cut })) {
      it(`keeps a quiet feed open although the server ${how} each idle connection`, async () => {
        start();
        const next = stepThrough(open({ format: 'sse', retry: 1 }));
        for (let round = 0; round < 3; round++) {
          const sent = request();
          sent.event(progress(':\n'));
          await tick(30_000);
          end(sent);
          await tick(300);
        }
        request().event(progress('data: a\n\n'));
        expect((await next()).data).toBe('a');
      });
    }

    for (const [what, config] of Object.entries({
      'a POST that had only comments': { method: 'POST' },
      'a feed that stays silent': { timeout: 10_000 },
    })) {
      it(`keeps to the count of retries for ${what}`, async () => {
        start();
        const stream = open({ format: 'sse', retry: 1, ...config });
        const result = drain(stream);
        for (let round = 0; round < 2; round++) {
          const sent = request();
          sent.event(progress(':\n'));
          await tick(10_000);
          if (!sent.cancelled) {
            sent.event(progress(':\n:\n'));
            cut(sent);
          }
          await tick(300);
        }
        expect(app.sent().length).toBe(0);
        stream.abort();
        expect((await result).error.message).toMatch(/was cut|was silent/);
      });
    }

    it('repeats a POST only before its first item', async () => {
      start();
      const result = drain(open({ format: 'sse', method: 'POST', retry: 5 }));
      request().flush('', { status: 503, statusText: 'Busy' });
      await tick(300);
      const sent = request();
      sent.event(progress('data: a\n\n'));
      cut(sent);
      expect((await result).error.message).toContain('cut after item 1');
    });

    it('sends nothing more after an abort between attempts', async () => {
      start();
      const stream = open({ retry: 5 });
      cut();
      await nextTask();
      stream.abort();
      await tick(60_000);
      expect(app.sent()).toEqual([]);
    });
  });
});

/** Checked by the compiler, and never run. */
export function types() {
  const events = createStream({ url: '/chat/:id', format: 'sse' });
  events.open({ id: 1 }) satisfies AsyncIterable<ServerEvent<string>>;
  events.with({ schema: typed<1>() }).open({ id: 1 }) satisfies AsyncIterable<ServerEvent<1>>;
  const lines = createStream({ url: '/log', format: 'ndjson', schema: z.number() });
  from(lines.open()) satisfies Observable<number>;
  createStream({ url: '/log', format: 'text' }).open() satisfies AsyncIterable<string>;
  // @ts-expect-error A line is what its schema says.
  lines.open() satisfies AsyncIterable<string>;
  // @ts-expect-error The URL has no such placeholder.
  events.open({ name: 1 });
  // @ts-expect-error A stream is never cached.
  createStream({ url: '/log', format: 'text', cache: true });
}
