import {
  HttpClient,
  HttpContext,
  HttpErrorResponse,
  type HttpInterceptorFn,
} from '@angular/common/http';
import { ChangeDetectionStrategy, Component, createComponent, NgZone, signal } from '@angular/core';
import { isTimeoutError, requestAborterInterceptor } from 'ngx-request-aborter';
import { createStream } from 'ngx-request-aborter/stream';
import { catchError, firstValueFrom, from, tap, throwError, toArray } from 'rxjs';
import { page } from '../../testing/pages';
import { nextTask, reasonOf } from '../../testing/promises';
import { hasZone } from '../../testing/set-up';
import { type App, stopApps } from '../../testing/start-app';
import { drain, stepThrough, streamIn } from '../../testing/streams';
import { startAppOnWire, wire } from '../../testing/wire';

const headers = { 'Content-Type': 'text/event-stream' };
const write = (name: string, body: string) => wire.reply(name, { headers, body, more: true });

@Component({
  selector: 'test-feed',
  template: '{{ field }} {{ text() }}',
  changeDetection: ChangeDetectionStrategy.Default,
})
class Feed {
  readonly feed = createStream({ url: '/feed', format: 'sse' });
  readonly text = signal('');
  field = '';
}

for (const backend of ['XHR', 'fetch'] as const) {
  describe(`A stream on the wire, with the ${backend} backend`, () => {
    let app: App;
    const start = async (...interceptors: HttpInterceptorFn[]) => {
      app = await startAppOnWire(backend, {
        routes: [page('a'), page('b')],
        interceptors: [
          ...interceptors,
          requestAborterInterceptor({ connections: 2, resend: true }),
        ],
      });
      await app.go('/a');
    };
    const open = (config = {}, body?: unknown) =>
      streamIn(app.page('a').injector, config).open({ name: 'feed' }, {}, body);

    afterEach(() => {
      stopApps();
      expect(app.errors).toEqual([]);
    });

    for (const method of ['GET', 'POST']) {
      describe(`a ${method} is closed by`, () => {
        beforeEach(() => start());

        it('break', async () => {
          const stream = open({ method });
          await write('feed', '1\n2\n');
          for await (const item of stream) if (item === 1) break;
          await wire.closed('feed');
          expect(app.service.pending()).toBe(0);
        });

        it('unsubscribing while the server is silent', async () => {
          const first = firstValueFrom(from(open({ method })));
          await write('feed', '1\n');
          expect(await first).toBe(1);
          await wire.closed('feed');
        });

        const causes = {
          manual: (stream) => stream.abort(),
          navigation: () => app.go('/b'),
          destroyed: () => app.ref.destroy(),
        };
        for (const [kind, cause] of Object.entries(causes)) {
          it(`an abort of the kind "${kind}"`, async () => {
            const stream = open({ method, scope: 'page' });
            const next = stepThrough(stream);
            await write('feed', '1\n');
            expect(await next()).toBe(1);
            const reason = reasonOf(next());
            await cause(stream);
            expect((await reason).kind).toBe(kind);
            await wire.closed('feed');
          });
        }
      });
    }

    it('is closed with its component, though nobody ever read it', async () => {
      await start();
      const feed = createComponent(Feed, { environmentInjector: app.ref.injector });
      feed.instance.feed.open();
      await write('feed', 'data: 1\n\n');
      feed.destroy();
      await wire.closed('feed');
      expect(app.events.map(({ type }) => type)).toEqual(['start', 'abort']);
    });

    it('is closed by a reader that leaves before the headers', async () => {
      await start();
      const iterator = open()[Symbol.asyncIterator]();
      const waiting = iterator.next();
      await wire.arrived('feed');
      await iterator.return();
      expect((await waiting).done).toBeTrue();
      await wire.closed('feed');
    });

    it('completes under RxJS when it is aborted', async () => {
      await start();
      const stream = open();
      const all = firstValueFrom(
        from(stream).pipe(
          tap(() => stream.abort()),
          toArray(),
        ),
      );
      await write('feed', '1\n2\n');
      expect(await all).toEqual([1]);
    });

    it('runs to its end with abortOnLeave: false', async () => {
      await start();
      const first = firstValueFrom(from(open({ method: 'POST', abortOnLeave: false })));
      await write('feed', '1\n');
      await first;
      await app.go('/b');
      const end = firstValueFrom(app.service.events);
      await wire.reply('feed', { body: '2\n' });
      expect((await end).type).toBe('done');
    });

    it('passes an interceptor that replaces the context, and resends after a 401', async () => {
      const seen: unknown[] = [];
      await start((request, next) => {
        const withToken = (token: string) =>
          next(request.clone({ context: new HttpContext(), setHeaders: { 'X-Token': token } }));
        return withToken('old').pipe(
          catchError((error) => {
            seen.push(error.error);
            return error.status === 401 ? withToken('new') : throwError(() => error);
          }),
        );
      });
      const next = stepThrough(open({ method: 'POST', format: 'sse' }, { prompt: 'é' }));
      expect((await wire.arrived('feed')).headers['x-token']).toBe('old');
      await wire.reply('feed', { status: 401, body: '{"why":"expired"}' });
      const sent = await wire.arrived('feed');
      await write('feed', 'data: hi\n\n');

      expect(await next()).toEqual({ event: 'message', data: 'hi', id: undefined });
      expect(seen).toEqual([{ why: 'expired' }]);
      expect(sent.body).toBe('{"prompt":"é"}');
      expect(sent.headers).toEqual(
        jasmine.objectContaining({
          'x-token': 'new',
          'content-type': 'application/json',
          accept: 'text/event-stream',
        }),
      );
    });

    it('sends nothing without the interceptor', async () => {
      app = await startAppOnWire(backend);
      const { error } = await drain(streamIn(app.ref.injector).open({ name: 'feed' }));
      expect(error.message).toContain("requestAborterInterceptor({ onLeave: 'keep' })");
      app.root.read('later');
      await wire.arrived('later');
      expect(await wire.log()).toEqual(['later open']);
    });

    it('fails with a failed status, and ends empty with a 204', async () => {
      await start();
      const failed = drain(open());
      await wire.reply('feed', { status: 500, body: 'Oops' });
      const { error } = await failed;
      expect(error).toBeInstanceOf(HttpErrorResponse);
      expect([error.status, error.error]).toEqual([500, 'Oops']);

      const empty = drain(open({ format: 'sse', retry: 3 }));
      await wire.reply('feed', { status: 204 });
      expect(await empty).toEqual({ items: [] });
    });

    for (const reset of [true, false]) {
      it(`fails when the connection is ${reset ? 'reset' : 'closed'} early, and is not repeated after an item`, async () => {
        await start();
        const next = stepThrough(open({ retry: { delay: 0 } }));
        await write('feed', '1\n{"half');
        await next();
        const reason = reasonOf(next());
        await wire.drop('feed', reset);
        // WebKitGTK's fetch gives an early close as the body's end, so only the half line tells.
        const isTold = reset || !/Version\/.*Safari/.test(navigator.userAgent);
        expect((await reason).message).toMatch(isTold ? /was cut after item 1/ : /item 2/i);
        expect(app.events.map(({ type }) => type)).toEqual(['start', 'error']);
      });
    }

    it('fails and is closed when the server is silent', async () => {
      await start();
      jasmine.clock().install();
      try {
        const next = stepThrough(open({ timeout: 1000 }));
        await write('feed', '1\n');
        await next();
        const reason = reasonOf(next());
        await nextTask();
        jasmine.clock().tick(1000);
        expect(isTimeoutError(await reason)).toBeTrue();
      } finally {
        jasmine.clock().uninstall();
      }
      await wire.closed('feed');
    });

    it('reconnects with Last-Event-ID', async () => {
      await start();
      const next = stepThrough(open({ format: 'sse', retry: 1 }));
      await wire.reply('feed', { headers, body: 'retry: 1\nid: 7\ndata: a\n\nid: 8\n\ndata: ha' });
      expect((await next()).id).toBe('7');
      expect((await wire.arrived('feed')).headers['last-event-id']).toBe('8');
      await write('feed', 'data: b\n\n');
      expect(await next()).toEqual({ event: 'message', data: 'b', id: '8' });
    });

    it('takes a connection from a read that is behind, and holds it until it is closed', async () => {
      await start();
      const http = app.ref.injector.get(HttpClient);
      const old = http.get(wire.url('old')).subscribe();
      const kept = streamIn(app.ref.injector, { scope: 'app' });
      kept.open({ name: 'first' });
      await Promise.all([wire.arrived('old'), write('first', '1\n')]);
      await app.go('/b');

      kept.open({ name: 'second' });
      await Promise.all([wire.closed('old'), write('second', '1\n')]);
      expect(await wire.log()).toEqual(['first open', 'old closed', 'second open']);
      kept.abortAll();
      await wire.arrived('old');
      old.unsubscribe();
    });

    it('leaves the app stable, and updates the view', async () => {
      await start();
      const { instance, hostView, location } = createComponent(Feed, {
        environmentInjector: app.ref.injector,
      });
      app.ref.attachView(hostView);
      let shown!: () => void;
      app
        .run(async () => {
          for await (const { data } of instance.feed.with({ timeout: 60_000 }).open()) {
            if (hasZone) NgZone.assertInAngularZone();
            if (hasZone) instance.field = data;
            else instance.text.set(data);
            shown();
          }
        })
        .catch(() => undefined);

      for (const data of ['one', 'two']) {
        await Promise.all([
          new Promise<void>((resolve) => (shown = resolve)),
          write('feed', `data: ${data}\n\n`),
        ]);
        await nextTask();
        await app.ref.whenStable();
        expect(location.nativeElement.textContent.trim()).toBe(data);
      }
      expect(instance.feed.pending()).toBe(1);
    });
  });
}
