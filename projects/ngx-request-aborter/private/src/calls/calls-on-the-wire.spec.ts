import { HttpErrorResponse, HttpEventType, type HttpProgressEvent } from '@angular/common/http';
import { isAbortError, isTimeoutError } from 'ngx-request-aborter';
import { firstValueFrom, ReplaySubject, Subject, switchMap } from 'rxjs';
import { page } from '../../../testing/pages';
import { reasonOf } from '../../../testing/promises';
import { type App, stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';

/** The latest progress event, once there is one. */
function watchProgress() {
  const events = new ReplaySubject<HttpProgressEvent>(1);
  return { onProgress: (event) => events.next(event), latest: () => firstValueFrom(events) };
}

for (const backend of ['XHR', 'fetch'] as const) {
  describe(`On the wire, over ${backend}`, () => {
    let app: App;

    beforeEach(async () => {
      app = await startAppOnWire(backend, { routes: [page('a'), page('b')] });
      await app.go('/a');
    });

    afterEach(() => {
      stopApps();
      expect(app.errors).toEqual([]);
    });

    it('the request goes through that backend', async () => {
      const send = spyOn(XMLHttpRequest.prototype, 'send').and.callThrough();
      app.root.read('read');
      await wire.arrived('read');
      expect(send).toHaveBeenCalledTimes(backend === 'XHR' ? 1 : 0);
    });

    describe('an abort', () => {
      it('before the headers closes the connection', async () => {
        const { promise, abort } = app.root.read('read');
        await wire.arrived('read');
        abort();

        expect((await reasonOf(promise)).kind).toBe('manual');
        await wire.closed('read');
      });

      it('in mid-body closes the connection', async () => {
        const { onProgress, latest } = watchProgress();
        const read = app.root.read('read', { onProgress });
        await wire.reply('read', { body: '{"half":', more: true });
        await latest();
        read.abort();

        expect((await reasonOf(read)).kind).toBe('manual');
        await wire.closed('read');
      });

      it('after the end changes nothing', async () => {
        const read = app.root.read('read');
        await wire.answer('read', { id: 1 });
        await read;
        read.abort();

        expect(await read).toEqual({ id: 1 });
        expect(await wire.log()).toEqual(['read answered']);
      });

      it('by hand closes the connection of a write', async () => {
        const write = app.root.write('write');
        await wire.arrived('write');
        app.service.abortAll();

        expect((await reasonOf(write)).message).toBe('Aborted all');
        await wire.closed('write');
      });

      it('by switchMap closes the earlier connection alone', async () => {
        const names = new Subject<string>();
        const result = firstValueFrom(names.pipe(switchMap((name) => app.root.read(name))));
        names.next('first');
        await wire.arrived('first');
        names.next('second');
        await wire.closed('first');
        await wire.answer('second', { id: 2 });

        expect(await result).toEqual({ id: 2 });
      });

      it('by the end of the app closes every connection', async () => {
        const calls = [app.page('a').read('read'), app.page('a').write('write')];
        await Promise.all(['read', 'write'].map(wire.arrived));
        app.ref.destroy();

        for (const call of calls) expect((await reasonOf(call)).kind).toBe('destroyed');
        for (const name of ['read', 'write']) await wire.closed(name);
      });
    });

    describe('leaving a page', () => {
      it("frees the browser's six connections for the next page", async () => {
        const succeed = jasmine.createSpy('succeed');
        const names = Array.from({ length: 8 }, (_, index) => `slow${index}`);
        const reads = names.map((name) => app.page('a').read(name).then(succeed));
        let open: string[];
        do open = await wire.log();
        while (open.length < 6);

        await app.go('/b');
        const next = app.page('b').read('next');
        await wire.answer('next', { id: 1 });
        expect(await next).toEqual({ id: 1 });

        for (const line of open) await wire.closed(line.split(' ')[0]);
        for (const read of reads) expect((await reasonOf(read)).kind).toBe('navigation');
        expect(succeed).not.toHaveBeenCalled();
      });

      it('lets a write that was just made reach the server and resolve', async () => {
        const write = app.page('a').api.save({ name: 'write' }, { title: 'New' });
        await app.go('/b');

        expect((await wire.arrived('write')).body).toBe('{"title":"New"}');
        await wire.answer('write', { id: 1 });
        expect(await write).toEqual({ id: 1 });
      });
    });

    describe('a failure', () => {
      beforeEach(() => void jasmine.clock().install());
      afterEach(() => jasmine.clock().uninstall());

      it('by timeout closes the connection, in mid-body too', async () => {
        const { onProgress, latest } = watchProgress();
        const reasons = ['silent', 'slow'].map((name) =>
          reasonOf(app.root.read(name, { timeout: 5000, onProgress })),
        );
        await wire.arrived('silent');
        await wire.reply('slow', { body: '{', more: true });
        await latest();
        jasmine.clock().tick(5000);

        for (const reason of reasons) expect((await reason).name).toBe('TimeoutError');
        for (const name of ['silent', 'slow']) await wire.closed(name);
      });

      it('tells which it is: an abort, a timeout, no network or a 500', async () => {
        const reads = [
          app.root.read('aborted'),
          app.root.read('late', { timeout: 5000 }),
          app.root.read('offline'),
          app.root.read('broken'),
        ];
        const reasons = Promise.all(reads.map(reasonOf));
        reads[0].abort();
        jasmine.clock().tick(5000);
        await wire.drop('offline');
        await wire.reply('broken', { status: 500, body: '{}' });

        const traits = (await reasons).map((error) => [
          isAbortError(error),
          isTimeoutError(error),
          error instanceof HttpErrorResponse && error.status,
        ]);
        expect(traits).toEqual([
          [true, false, false],
          [false, true, false],
          [false, false, 0],
          [false, false, 500],
        ]);
      });
    });

    describe('onProgress', () => {
      it('follows a download', async () => {
        const { onProgress, latest } = watchProgress();
        const read = app.root.read('read', { onProgress });
        const type = HttpEventType.DownloadProgress;
        await wire.reply('read', { headers: { 'Content-Length': 8 }, body: '{', more: true });
        expect(await latest()).toEqual(jasmine.objectContaining({ type, loaded: 1, total: 8 }));

        await wire.reply('read', { body: '"id":1}' });
        expect(await read).toEqual({ id: 1 });
        expect(await latest()).toEqual(jasmine.objectContaining({ type, loaded: 8, total: 8 }));
      });

      it('fails its call, and closes the connection, if it throws', async () => {
        const mistake = new Error('A mistake in onProgress');
        const onProgress = () => {
          throw mistake;
        };
        const reason = reasonOf(app.root.read('read', { onProgress }));
        await wire.reply('read', { headers: { 'Content-Length': 8 }, body: '{', more: true });
        expect(await reason).toBe(mistake);
        await wire.closed('read');
      });

      if (backend === 'XHR') {
        it('follows an upload', async () => {
          const onProgress = jasmine.createSpy('onProgress');
          const size = 200_000;
          const write = app.root.api
            .with({ onProgress })
            .save({ name: 'write' }, new Blob([new Uint8Array(size)]));
          await wire.answer('write', {});
          await write;

          const type = HttpEventType.UploadProgress;
          expect(onProgress).toHaveBeenCalledWith({ type, loaded: size, total: size });
        });
      }
    });

    describe('a body', () => {
      const form = new FormData();
      form.set('title', 'Größe');
      const bodies: Record<string, [unknown, RegExp, RegExp]> = {
        JSON: [{ title: 'Größe' }, /^application\/json/, /^{"title":"Größe"}$/],
        FormData: [form, /^multipart\/form-data; boundary=/, /name="title"\r\n\r\nGröße\r\n/],
        Blob: [new Blob(['a,b'], { type: 'text/csv' }), /^text\/csv/, /^a,b$/],
        text: ['Größe', /^text\/plain/, /^Größe$/],
      };

      for (const [kind, [body, type, content]] of Object.entries(bodies)) {
        it(`of ${kind} arrives as it is, at a retry too`, async () => {
          const api = app.root.api.with({ retry: { count: 1, delay: 0 } });
          const write = api.save({ name: 'write' }, body as object);
          for (const status of [503, 200]) {
            const seen = await wire.arrived('write');
            expect(seen.headers['content-type']).toMatch(type);
            expect(seen.body).toMatch(content);
            await wire.reply('write', { status, body: '{"id":1}' });
          }
          expect(await write).toEqual({ id: 1 });
        });
      }
    });

    describe('a reply', () => {
      for (const status of [204, 200]) {
        it(`of ${status} with no body is null, or an empty array for a query`, async () => {
          const { api } = app.root;
          const calls = Promise.all([
            api.get({ name: 'get' }),
            api.save({ name: 'save' }, {}),
            api.remove({ name: 'remove' }),
            api.query({ name: 'query' }),
          ]);
          for (const name of ['get', 'save', 'remove', 'query']) await wire.reply(name, { status });

          expect<unknown>(await calls).toEqual([null, null, null, []]);
        });
      }

      it('can be read as text or as a Blob', async () => {
        const text = app.root.api.with({ responseType: 'text' }).get({ name: 'text' });
        const blob = app.root.api.with({ responseType: 'blob' }).get({ name: 'blob' });
        for (const name of ['text', 'blob']) await wire.reply(name, { body: 'Größe' });

        expect(await text).toBe('Größe');
        expect(await (await blob).text()).toBe('Größe');
      });
    });
  });
}
