import { HttpResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { useCountedClock } from '../../../../testing/counted-clock';
import { policyApp } from '../../../../testing/policy-app';
import { startApp, stopApps } from '../../../../testing/start-app';

describe('Storing 400 responses', () => {
  useCountedClock();
  beforeEach(() => localStorage.clear());
  afterEach(() => localStorage.clear());
  afterEach(stopApps);

  const COUNT = 400;
  const cache = { storageMode: 'localStorage', capacity: 1e6 } as const;
  const keyOf = (name: string, n: number) =>
    `ngx-request-aborter:"${name}":${`${n}`.padStart(32, '0')}`;
  const plant = (key: string, time: number, body = '') =>
    localStorage.setItem(key, JSON.stringify({ v: 1, time, url: `/${time}`, status: 200, body }));
  const tell = (key: string) => dispatchEvent(new StorageEvent('storage', { key }));

  function start(length = 1) {
    const app = policyApp();
    const store = (id: number, more = {}) => {
      app.items({ cache: { ...cache, ...more } }).get({ id });
      app.only().flush({ text: 'x'.repeat(length) });
    };
    return { ...app, store };
  }

  /** How often a step calls the method, on average. Jasmine's spies would keep every call. */
  function callsPerStep(owner: any, methods: string[], step: (n: number) => unknown): number {
    const originals = methods.map((method) => owner[method]);
    let calls = 0;
    methods.forEach((method, i) => {
      owner[method] = function (...args) {
        calls++;
        return originals[i].apply(this, args);
      };
    });
    try {
      for (let n = 0; n < COUNT; n++) step(n);
    } finally {
      methods.forEach((method, i) => (owner[method] = originals[i]));
    }
    return calls / COUNT;
  }
  const readsPerStep = (step: (n: number) => unknown) =>
    callsPerStep(Storage.prototype, ['key', 'getItem'], step);

  it('reads nothing back when each has a cache of its own', () => {
    const { store } = start();
    expect(readsPerStep((id) => store(id, { name: `${id}` }))).toBe(0);
    expect(localStorage.length).toBe(COUNT);
  });

  it('reads only the record that another tab has stored meanwhile', () => {
    const { store } = start();
    const reads = readsPerStep((id) => {
      store(id);
      plant(keyOf('other', id), id);
      tell(keyOf('other', id));
    });
    expect(reads).toBeLessThanOrEqual(2);
  });

  it('reads only the records of another app on the page, also in a full storage', async () => {
    const { store } = start(5000);
    const other = await startApp();
    const api = other.service.createResource({ url: '/:id', cache });
    const reads = readsPerStep((id) => {
      store(id);
      api.get({ id });
      other.requestsFor(`${id}`)[0].flush({ text: 'x'.repeat(5000) });
    });
    expect(reads).toBeLessThan(12);
    const used = Object.entries(localStorage).flat().join('').length;
    expect([used > 990_000, used <= 1_000_000]).toEqual([true, true]);
  });

  it('reads no record again when the app adds keys of its own', () => {
    const { store } = start();
    const step = (id: number) => (store(id), localStorage.setItem(`own ${id}`, ''));
    expect(callsPerStep(Storage.prototype, ['getItem'], step)).toBe(0);
  });

  it('in a full storage does not check the age of all for each', () => {
    const { store } = start(500);
    for (let id = 1; id <= 2000; id++) store(-id);
    expect(localStorage.length).toBeLessThan(2000);
    expect(callsPerStep(Date, ['now'], store)).toBeLessThan(200);
  });

  it('in a full storage sorts the records once in a while, and keeps the newest', () => {
    const { store } = start(10_000);
    expect(callsPerStep(Array.prototype, ['sort'], store)).toBeLessThan(0.1);
    const ids = Object.values(localStorage).map((text) => +JSON.parse(text).url.slice(7));
    expect([Math.min(...ids), Math.max(...ids)]).toEqual([COUNT - ids.length, COUNT - 1]);
  });

  it('makes room with an old record that another tab stores after the sort', () => {
    const { store } = start(300_000);
    for (const id of [1, 2, 3, 4]) {
      store(id);
      jasmine.clock().tick(1);
    }
    plant(keyOf('other', 1), 1, 'x'.repeat(50_000));
    tell(keyOf('other', 1));
    store(5);
    const urls = Object.values(localStorage).map((text) => JSON.parse(text).url);
    expect(urls.sort()).toEqual(['/items/3', '/items/4', '/items/5']);
  });

  it('gives up making room in a storage that removes nothing', () => {
    const { store } = start(600_000);
    store(1);
    spyOn(Storage.prototype, 'removeItem').and.throwError('Refused');
    store(2);
    expect(localStorage.length).toBe(1);
  });
});

describe('A body', () => {
  useCountedClock();
  beforeEach(() => localStorage.clear());
  afterEach(() => localStorage.clear());

  function answering(body: unknown, options: object) {
    TestBed.resetTestingModule();
    const reply = jasmine.createSpy().and.callFake(() => of(new HttpResponse({ body })));
    return { api: policyApp({ interceptors: [reply] }).items(options), reply };
  }

  describe('that is nested 200,000 deep', () => {
    const DEPTH = 200_000;
    let deep: any;
    beforeAll(() => {
      for (let level = 0; level < DEPTH; level += 2) deep = { in: deep ? [deep] : [] };
    });
    afterAll(() => (deep = undefined));

    /** The levels of `value` that are copies. Jasmine's own comparison would overflow the stack. */
    function copiedLevels(value: any): number {
      let levels = 0;
      for (let source = deep; value && value !== source; levels++) {
        [value, source] = [value.in ?? value[0], source.in ?? source[0]];
      }
      return levels;
    }

    for (const [options, requests] of [
      [{ cache: true }, 1],
      [{ cache: { storageMode: 'localStorage' } }, 1],
      [{ share: true }, 2],
    ] as const) {
      it(`is copied for each caller with ${JSON.stringify(options)}`, async () => {
        const { api, reply } = answering(deep, options);
        const levels = [copiedLevels(await api.get()), copiedLevels(await api.get())];
        expect([levels, reply.calls.count()]).toEqual([[DEPTH, DEPTH], requests]);
      });
    }

    it('is sent by a read or a write that may have to wait', async () => {
      const { api, reply } = answering({}, { cache: true });
      await api.with({ safe: true, retry: 1 }).save(deep);
      expect(copiedLevels(reply.calls.argsFor(0)[0].body)).toBe(DEPTH);
    });
  });

  /** An object that counts how often it is read. */
  function counted(reads: { count: number }, value: unknown) {
    const get = () => (reads.count++, value);
    return Object.defineProperty({}, 'value', { get, enumerable: true });
  }

  it('with a back-reference is read once for a cache hit', async () => {
    const reads = { count: 0 };
    const body: any = { rows: Array.from({ length: 500 }, (_, id) => counted(reads, id)) };
    body.rows[499].list = body;
    const { api } = answering(body, { cache: true });
    await api.get();
    reads.count = 0;
    const hit = await api.get();
    expect([reads.count, hit === body, hit.rows[499].list === hit]).toEqual([500, false, true]);
  });

  describe('in which 2 ** 24 paths lead to one part', () => {
    function start(cache: unknown) {
      const reads = { count: 0 };
      let body: any = counted(reads, 1);
      for (let level = 0; level < 24; level++) body = { left: body, right: body };
      return { reads, ...answering(body, { cache }) };
    }

    it('has that part copied once', async () => {
      const { api, reads } = start(true);
      const result = await api.get();
      expect([reads.count, result.left === result.right]).toEqual([1, true]);
    });

    it('is written out for storage no further than the budget', async () => {
      const { api, reads } = start({ storageMode: 'localStorage' });
      await api.get();
      expect([reads.count < 1_000_000, localStorage.length]).toEqual([true, 0]);
    });
  });
});
