import { HttpResponse } from '@angular/common/http';
import { Injector, makeStateKey, signal, TransferState, VERSION, ɵSIGNAL } from '@angular/core';
import * as angular from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AbortError, requestResource } from 'ngx-request-aborter';
import { of } from 'rxjs';
import { liveApp } from '../../../testing/live-app';
import { setUp } from '../../../testing/set-up';
import { render, startResource as start } from '../../../testing/start-resource';

describe("requestResource with the options of Angular's resource()", () => {
  it('takes a debugName', () => {
    setUp();
    const injector = TestBed.inject(Injector);
    const ref = requestResource({ loader: async () => 1, debugName: 'servers', injector });
    expect((ref.value.asReadonly() as any)[ɵSIGNAL].debugName).toBe('servers');
  });

  describe('stream', () => {
    async function startStream() {
      setUp();
      const id = signal(1);
      const items = signal<{ value: string } | { error: Error }>({ value: 'one' });
      const signals: AbortSignal[] = [];
      const ref = requestResource({
        params: id,
        stream: async ({ abortSignal }) => (signals.push(abortSignal), items),
        defaultValue: 'none',
        injector: TestBed.inject(Injector),
      });
      await render();
      await render();
      return { id, items, signals, ref, state: () => [ref.status(), ref.value().toString()] };
    }

    it('shows each item, but an abort as no error', async () => {
      const { items, ref, state } = await startStream();
      expect(state()).toEqual(['resolved', 'one']);
      items.set({ error: new AbortError() });
      expect(state()).toEqual(['resolved', 'one']);
      const error = new Error('Broken');
      items.set({ error });
      expect([ref.status(), ref.error(), ref.hasValue()]).toEqual(['error', error, false]);
      items.set({ value: 'two' });
      expect(state()).toEqual(['resolved', 'two']);
    });

    it('is stopped by new params and by abort(), after its load too', async () => {
      const { id, signals, ref, state } = await startStream();
      id.set(2);
      await render();
      await render();
      ref.abort();
      expect(signals.map(({ reason }) => reason?.kind)).toEqual(['superseded', 'manual']);
      expect(state()).toEqual(['resolved', 'one']);
    });
  });

  if (Number(VERSION.major) < 22) return;

  it("gives params Angular's chain(), and can be chained from", async () => {
    const { ref: first, api, sent, answer } = start();
    const second = requestResource({
      params: (...[context]: any[]) => context.chain(first),
      loader: ({ params }) => api.get({ id: params }),
      injector: TestBed.inject(Injector),
    });
    expect([second.status(), second.reload()]).toEqual(['loading', false]);
    await answer('next');
    expect(sent().map(({ request }) => request.url)).toEqual(['/s/next']);
  });

  it('has an answer that is there at once in its first render, as hydration needs', () => {
    const { service } = setUp({ interceptors: [() => of(new HttpResponse({ body: 'one' }))] });
    const api = service.createResource({ url: '/s' });
    const ref = requestResource({ loader: () => api.get(), injector: TestBed.inject(Injector) });
    TestBed.tick();
    expect([ref.status(), ref.value()]).toEqual(['resolved', 'one']);
  });

  it('takes no reload() while chain() waits, also after a load', async () => {
    const { ref: first, api, answer } = start();
    const second = requestResource({
      params: (...[context]: any[]) => context.chain(first),
      loader: ({ params }) => api.get({ id: params }),
      injector: TestBed.inject(Injector),
    });
    await answer('next');
    await answer('second');
    first.reload();
    await render();
    expect([second.status(), second.reload()]).toEqual(['loading', false]);
  });

  it('shows what params throws as its error', () => {
    const error = new Error('No id');
    const params = () => {
      throw error;
    };
    const { ref } = start({ params });
    expect([ref.status(), ref.error(), ref.hasValue()]).toEqual(['error', error, false]);
  });

  it("starts with the value that the server's page holds under its id, and sends nothing", () => {
    const page = new TransferState();
    page.set(makeStateKey<unknown>('server'), { status: 'resolved', kept: { value: 'one' } });
    const hydrating = { isActive: true, getTransferState: () => page };
    const { state, sent } = start({ id: 'server' }, [
      { provide: TransferState, useValue: page },
      { provide: Reflect.get(angular, 'ɵCACHE_ACTIVE'), useValue: hydrating },
    ]);
    expect([state(), sent()]).toEqual([['resolved', 'one'], []]);
  });

  for (const change of ['a write', 'clear()', 'nothing']) {
    it(`made after ${change}, a live one ${change === 'nothing' ? 'keeps' : 'replaces'} the page's value`, async () => {
      const page = new TransferState();
      page.set(makeStateKey<unknown>('server'), { status: 'resolved', kept: { value: 'old' } });
      const hydrating = { isActive: true, getTransferState: () => page };
      const providers = [
        { provide: TransferState, useValue: page },
        { provide: Reflect.get(angular, 'ɵCACHE_ACTIVE'), useValue: hydrating },
      ];
      const { api, service, panel, confirm, reads } = liveApp({}, { providers });
      if (change === 'clear()') service.cache.clear();
      if (change === 'a write') await (api.save({}), confirm());
      const ref = panel({ id: 'server' });
      await render();
      for (const read of await reads()) read.flush('new');
      await render();
      expect(ref.value()).toBe(change === 'nothing' ? 'old' : 'new');
    });
  }
});
