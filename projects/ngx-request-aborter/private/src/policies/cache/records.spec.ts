import { HttpContext, HttpContextToken, HttpResponse } from '@angular/common/http';
import { PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { useCountedClock } from '../../../../testing/counted-clock';
import { policyApp } from '../../../../testing/policy-app';
import { hash } from './records';

describe('stored records', () => {
  const clock = useCountedClock(1893456000000);
  const storages = [localStorage, sessionStorage];
  const wipe = () => storages.forEach((storage) => storage.clear());
  beforeEach(wipe);
  afterEach(wipe);

  /** A new app, which has only storage in common with the last. */
  function load(cache = {}, options = {}) {
    TestBed.resetTestingModule();
    const app = policyApp(options);
    return { ...app, api: app.items({ cache: { storageMode: 'localStorage', ...cache } }) };
  }
  async function store(cache = {}, id = 1) {
    const app = load(cache);
    await app.answer(app.api.get({ id }), { id });
    return app;
  }
  const keys = () => Object.keys(localStorage).sort();

  // Browsers hold records like these. If one stops opening, mend the code and not the sample.
  const SAMPLES = [
    {
      key: 'ngx-request-aborter:"/items/:id":5ebfe1518ae959bc261b29875c144a86',
      value: '{"v":1,"time":1893456000000,"url":"/items/7","status":200,"body":{"id":7}}',
      cache: {},
      read: (api) => api.get({ id: 7 }),
    },
    {
      key: 'shop.ngx-request-aborter:"search":0f17cfee5fb2ef6dd95cc2266cad3b9e',
      value: '{"v":1,"time":1893456000000,"url":"/items?z=1&a=2","status":200,"body":["é"]}',
      cache: { name: 'search', storagePrefix: 'shop.' },
      read: (api) =>
        api
          .with({ safe: true, withCredentials: true, headers: { 'X-Tenant': 'a', Accept: 'b' } })
          .save({ z: 1, a: 2 }, { text: 'é', page: 1 }),
    },
  ];
  for (const { key, value, cache, read } of SAMPLES) {
    it(`of version 1 open: ${key}`, async () => {
      localStorage.setItem(key, value);
      const { api, urls } = load(cache);
      const result = read(api);
      expect(urls()).toEqual([]);
      result.abort();
      expect(await result).toEqual(JSON.parse(value).body);
    });

    it(`are written as version 1: ${key}`, async () => {
      const { api, answer } = load(cache);
      await answer(read(api), JSON.parse(value).body);
      expect(Object.entries(localStorage)).toEqual([[key, value]]);
    });
  }

  for (const [storageMode, counts] of [
    [undefined, [0, 0]],
    ['memory', [0, 0]],
    ['localStorage', [1, 0]],
    ['sessionStorage', [0, 1]],
  ] as const) {
    it(`go where storageMode: ${storageMode} says`, async () => {
      await store({ storageMode });
      expect([localStorage.length, sessionStorage.length]).toEqual([...counts]);
    });
  }

  it("hold no header's value, and still tell headers apart", async () => {
    const asUser = (api, token) => api.with({ headers: { Authorization: token } }).get();
    const first = load();
    await first.answer(asUser(first.api, 'secret-1'), { n: 1 }, { headers: { a: 'secret-2' } });
    expect(JSON.stringify(Object.entries(localStorage))).not.toMatch(/secret|authorization/i);
    const { api, answer } = load();
    expect(await asUser(api, 'secret-1')).toEqual({ n: 1 });
    expect(await answer(asUser(api, 'secret-3'), { n: 3 })).toEqual({ n: 3 });
  });

  for (const view of [{ observe: 'response' }, { transformResponse: (_, response) => response }]) {
    it(`are a miss for a caller that gets headers through ${Object.keys(view)}`, async () => {
      await store();
      const { api, answer } = load();
      const response = await answer(api.with(view).get({ id: 1 }), {}, { headers: { a: 'b' } });
      expect(response.headers.get('a')).toBe('b');
    });
  }

  it('keep their age, and are removed once it is over', async () => {
    const onExpire = jasmine.createSpy();
    await store();
    await clock.pass(59_999);
    expect(await load().api.get({ id: 1 })).toEqual({ id: 1 });
    await clock.pass(1);
    load({ onExpire }).api.get({ id: 2 });
    expect(keys()).toEqual([]);
    expect(onExpire).toHaveBeenCalledOnceWith('/items/1', { id: 1 });
  });

  it('stay gone when onExpire empties the cache while they are being opened', async () => {
    await store({}, 1);
    await clock.pass(30_000);
    await store({}, 2);
    await clock.pass(30_000);
    const { api, service, urls } = load({ onExpire: () => service.cache.clear() });
    api.get({ id: 2 });
    expect(urls()).toEqual(['/items/2']);
  });

  it('are bounded by capacity over many page loads', async () => {
    for (const id of [1, 2, 3, 4]) {
      await store({ capacity: 2 }, id);
      await clock.pass(1);
    }
    const ids = Object.values(localStorage).map((text) => JSON.parse(text).body.id);
    expect(ids.sort()).toEqual([3, 4]);
  });

  it('are removed by the flush interval', async () => {
    await store({ cacheFlushInterval: 10 });
    await clock.pass(10);
    expect(keys()).toEqual([]);
  });

  it('are removed by invalidate() for one name, whatever their prefix', async () => {
    for (const name of ['a', 'a:b', 'a":', 'ba']) await store({ name });
    const others = keys().filter((key) => !key.includes(':"a":'));
    await store({ name: 'a', storagePrefix: 'x.' });
    load().service.cache.invalidate('a');
    expect([keys(), others.length]).toEqual([others, 3]);
  });

  it('are all that is ever removed', async () => {
    const foreign = [
      'my-ngx-request-aborter:theme',
      'ngx-request-aborter:"/items/:id":note',
      'ngx-request-aborter:settings',
      'token',
    ];
    foreign.forEach((key) => localStorage.setItem(key, 'mine'));
    await store();
    load().service.cache.clear();
    expect(keys()).toEqual(foreign);
  });

  it('go to a storageImpl, which a clear() from before its first use reaches', async () => {
    const cache = { storageImpl: sessionStorage };
    await store(cache);
    expect([localStorage.length, sessionStorage.length]).toEqual([0, 1]);

    const held = new Map(Object.entries(sessionStorage));
    const storageImpl = {
      getItem: (key) => held.get(key) ?? null,
      setItem: (key, value) => void held.set(key, value),
      removeItem: (key) => void held.delete(key),
      key: (index) => [...held.keys()][index] ?? null,
      get length() {
        return held.size;
      },
    };
    expect(await load({ storageImpl }).api.get({ id: 1 })).toEqual({ id: 1 });
    const { service, items, urls } = load();
    service.cache.clear();
    items({ cache: { storageImpl } }).get({ id: 1 });
    expect([urls(), held.size]).toEqual([['/items/1'], 0]);
  });

  const sound = { v: 1, time: 1893456000000, url: '/items/1', status: 200, body: {} };
  const unreadable = {
    empty: '',
    'cut short': '{"v":1,"ti',
    null: 'null',
    'a number': '1',
    'of a later version': JSON.stringify({ ...sound, v: 2 }),
    'from the future': JSON.stringify({ ...sound, time: sound.time + 1 }),
    ...Object.fromEntries(
      Object.keys(sound).map((field) => [
        `without ${field}`,
        JSON.stringify({ ...sound, [field]: undefined }),
      ]),
    ),
  };
  for (const [what, text] of Object.entries(unreadable)) {
    it(`are a miss, and are removed, when ${what}`, async () => {
      await store();
      localStorage.setItem(keys()[0], text);
      const { api, urls } = load();
      api.get({ id: 1 });
      expect([urls(), keys()]).toEqual([['/items/1'], []]);
    });
  }

  const refuse = new DOMException('Refused', 'SecurityError');
  const faults = {
    full: () => {
      for (let size = 2 ** 22, n = 0; size >= 1;) {
        try {
          localStorage.setItem(`${n++}`, 'x'.repeat(size));
        } catch {
          size /= 2;
        }
      }
    },
    blocked: () => spyOnProperty(window, 'localStorage').and.throwError(refuse),
    absent: () => spyOnProperty(window, 'localStorage').and.returnValue(null as never),
    broken: () =>
      ['getItem', 'setItem', 'removeItem', 'key'].forEach((method) =>
        spyOn(Storage.prototype, method).and.throwError(refuse),
      ),
  };
  for (const [fault, cause] of Object.entries(faults)) {
    it(`give way to memory when storage is ${fault}`, async () => {
      cause();
      const { api, answer, service } = await store();
      expect(await api.get({ id: 1 })).toEqual({ id: 1 });
      await answer(api.save({}), {});
      service.cache.clear();
      await answer(api.get({ id: 1 }), {});
      const next = load();
      expect(await next.answer(next.api.get({ id: 1 }), { id: 2 })).toEqual({ id: 2 });
    });
  }

  const beyondJson = {
    'a Blob': new Blob(['a']),
    'an ArrayBuffer': new ArrayBuffer(1),
    'a Date': { at: new Date(1) },
    'a Map': { by: new Map([[1, 2]]) },
    NaN: { n: NaN },
    'a bigint': { n: 1n },
    undefined: { list: [undefined] },
  };
  for (const [what, body] of Object.entries(beyondJson)) {
    it(`are not made of a body with ${what}, which stays in memory`, async () => {
      const reply = jasmine.createSpy().and.returnValue(of(new HttpResponse({ body })));
      const { api } = load({}, { interceptors: [reply] });
      await api.get();
      expect([await api.get(), reply.calls.count(), keys()]).toEqual([body, 1, []]);
    });
  }

  it('are not made of a read with a context, whose tokens a reload does not keep', async () => {
    const { api, answer } = load();
    const view = api.with({ context: new HttpContext().set(new HttpContextToken(() => 0), 1) });
    await answer(view.get(), { id: 1 });
    expect([await view.get(), keys()]).toEqual([{ id: 1 }, []]);
  });

  it('are neither read nor written on the server, where users would share them', async () => {
    await store();
    const before = Object.entries(localStorage);
    const providers = [{ provide: PLATFORM_ID, useValue: 'server' }];
    const { api, answer } = load({ storageImpl: localStorage }, { providers });
    await answer(api.get({ id: 1 }), { id: 2 });
    expect(Object.entries(localStorage)).toEqual(before);
  });
});

describe('the hash in a storage key', () => {
  it('tells apart texts that differ little, even by half of its bits', () => {
    const texts = Array.from({ length: 20_000 }, (_, n) => `/items/${n}?page=${n % 7}`);
    for (let n = 0; n < 128 * 128; n++) texts.push(String.fromCharCode(n >> 7, n & 127));
    for (let n = 3; n < 200; n++) texts.push('\0'.repeat(n), 'a'.repeat(n));
    const hashes = texts.map(hash);
    const distinct = (start: number) => new Set(hashes.map((h) => h.slice(start, start + 16))).size;
    expect([distinct(0), distinct(16)]).toEqual([texts.length, texts.length]);
  });
});
