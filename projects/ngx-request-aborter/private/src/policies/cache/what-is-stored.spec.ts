import { HttpResponse } from '@angular/common/http';
import { APP_ID, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideClientHydration } from '@angular/platform-browser';
import { of } from 'rxjs';
import { policyApp } from '../../../../testing/policy-app';

describe('what the cache stores', () => {
  const STORED = { storageMode: 'localStorage' } as const;
  const NO_STORE = { headers: { 'Cache-Control': 'no-cache, no-store, max-age=0' } };
  let warn;
  beforeEach(() => {
    localStorage.clear();
    warn = spyOn(console, 'warn');
  });
  afterEach(() => localStorage.clear());

  /** Where the answer to one read is kept. */
  async function placesOf(config, reply = {}) {
    const { items, answer, urls } = policyApp();
    const api = items({ cache: STORED, ...config });
    expect(await answer(api.get(), { id: 1 }, reply)).toEqual({ id: 1 });
    api.get();
    return { memory: !urls().length, storage: !!localStorage.length };
  }

  for (const [status, kept] of [
    [200, true],
    [203, true],
    [207, true],
    [202, false],
    [206, false],
  ] as const) {
    it(`${kept ? 'includes' : 'leaves out'} a response with status ${status}`, async () => {
      const places = await placesOf({}, { status, statusText: 'Fine' });
      expect(places).toEqual({ memory: kept, storage: kept });
    });
  }

  it('leaves out a failure that an interceptor gives as a response', async () => {
    const reply = jasmine.createSpy().and.returnValue(of(new HttpResponse({ status: 503 })));
    const api = policyApp({ interceptors: [reply] }).items({ cache: true });
    await api.get();
    await api.get();
    expect(reply).toHaveBeenCalledTimes(2);
  });

  for (const config of [
    { httpCache: 'no-store' },
    { headers: { 'cache-control': ['max-age=0', 'No-Store'] } },
    { httpCache: 'no-store', cache: { ...STORED, ignoreNoStore: true } },
    { httpCache: 'no-store', cache: { storageImpl: localStorage } },
  ]) {
    it(`stays in memory for a request with ${JSON.stringify(config)}`, async () => {
      expect(await placesOf(config)).toEqual({ memory: true, storage: false });
    });
  }

  it('leaves out a no-store response, and says once how to keep it', async () => {
    const { items, answer } = policyApp();
    const api = items({ cache: true });
    await answer(api.get(), {}, NO_STORE);
    await answer(api.with({ timeout: 0 }).get({ id: 1 }), {}, NO_STORE);
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/GET \/items\/:id .*no-store.*cache: { ignoreNoStore: true }/),
    );
  });

  for (const ignoreNoStore of [true, false]) {
    it(`never has a no-store response in storage, with ignoreNoStore: ${ignoreNoStore}`, async () => {
      const places = await placesOf({ cache: { ...STORED, ignoreNoStore } }, NO_STORE);
      expect(places).toEqual({ memory: ignoreNoStore, storage: false });
      expect(warn).not.toHaveBeenCalled();
    });
  }

  it('has other responses in storage with ignoreNoStore', async () => {
    const places = await placesOf({ cache: { ...STORED, ignoreNoStore: true } });
    expect(places).toEqual({ memory: true, storage: true });
  });

  it("includes an interceptor's own answer", async () => {
    const interceptors = [() => of(new HttpResponse({ body: {} }))];
    await policyApp({ interceptors }).items({ cache: STORED }).get();
    expect(localStorage.length).toBe(1);
  });

  describe('under hydration', () => {
    const script = Object.assign(document.createElement('script'), { type: 'application/json' });
    afterEach(() => script.remove());

    /** An app whose first request finds what a server render handed over, in Angular's own form. */
    function hydrated(headers = {}) {
      Object.assign(script, { id: 'shop-state', text: '{"rendered":1}' });
      document.body.append(script);
      const providers = [provideClientHydration(), { provide: APP_ID, useValue: 'shop' }];
      const app = policyApp({ providers });
      const state = TestBed.inject(TransferState);
      expect(state.isEmpty).withContext('Angular reads its state from that script').toBeFalse();
      const handedOver = { b: { id: 1 }, h: headers, s: 200, st: 'OK', u: '/items', rt: 'json' };
      spyOn(state, 'get').and.returnValues(handedOver, null);
      warn.calls.reset();
      const transferCache = { includeHeaders: Object.keys(headers) };
      return { ...app, api: app.items({ cache: STORED, transferCache }) };
    }

    for (const headers of [{}, { ETag: ['a'] }]) {
      it(`stays in memory, in silence, with the headers ${JSON.stringify(headers)}`, async () => {
        const { api, urls, service } = hydrated(headers);
        const types: string[] = [];
        service.events.subscribe(({ type }) => types.push(type));
        const reads = [api.get(), api.get()];
        expect(urls()).toEqual([]);
        expect(await Promise.all(reads)).toEqual([{ id: 1 }, { id: 1 }]);
        expect(types).toContain('cache-hit');
        expect([localStorage.length, warn.calls.allArgs()]).toEqual([0, []]);
      });
    }

    it('stays in memory if the state came by another way than the page', async () => {
      const { api } = hydrated();
      script.remove();
      await api.get();
      expect(localStorage.length).toBe(0);
    });

    it('goes to storage if its Cache-Control came along', async () => {
      const { api } = hydrated({ 'cache-control': ['max-age=9'] });
      await api.get();
      expect([localStorage.length, warn.calls.allArgs()]).toEqual([1, []]);
    });

    it('goes to storage if the network answered', async () => {
      const { api, answer } = hydrated();
      await api.get();
      await answer(api.get({ id: 2 }), {});
      expect(localStorage.length).toBe(1);
    });
  });
});
