import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { useCountedClock } from '../../../../testing/counted-clock';
import { policyApp } from '../../../../testing/policy-app';
import { startApp, stopApps } from '../../../../testing/start-app';

describe('web storage', () => {
  const clock = useCountedClock();
  beforeEach(() => localStorage.clear());
  afterEach(() => localStorage.clear());

  function load() {
    TestBed.resetTestingModule();
    const app = policyApp();
    const cached = (cache = {}) => app.items({ cache: { storageMode: 'localStorage', ...cache } });
    return {
      ...app,
      cached,
      store(id, length: number, cache = {}) {
        cached(cache).get({ id });
        app.only().flush({ text: 'x'.repeat(length) });
        jasmine.clock().tick(1);
      },
      write: () => app.answer(app.items().save({}), {}),
    };
  }
  const records = () => Object.entries(localStorage).filter(([key]) => key.startsWith('ngx-'));
  const ids = () =>
    records()
      .map(([, text]) => JSON.parse(text).url.slice(7))
      .sort();
  const used = () => records().flat().join('').length;
  const keyOf = (name: string, n = 0) =>
    `ngx-request-aborter:"${name}":${`${n}`.padStart(32, '0')}`;
  const plant = (name: string, n = 0, body = '') =>
    localStorage.setItem(
      keyOf(name, n),
      JSON.stringify({ v: 1, time: n, url: `/items/${n}`, status: 200, body }),
    );

  describe('is shared with the app:', () => {
    it('records take a million characters at most, of all caches together', () => {
      const { store } = load();
      for (let id = 100; id < 210; id++) store(id, 50_000, { name: `cache ${id % 3}` });
      expect(ids()).toEqual(Array.from({ length: 19 }, (_, n) => `${191 + n}`));
      expect(used()).toBeLessThanOrEqual(1_000_000);
      expect(() => localStorage.setItem('own', 'x'.repeat(1_500_000))).not.toThrow();
    });

    it('those of earlier page loads count, though their cache is never opened', () => {
      for (let n = 10; n < 50; n++) plant('unused', n, 'x'.repeat(60_000));
      load().store('new', 800_000);
      expect(ids()).toEqual(['47', '48', '49', 'new']);
    });

    it('the expired go before the oldest, which memory still serves', async () => {
      const { store, cached, urls } = load();
      store('a', 300_000);
      store('b', 300_000);
      store('brief', 300_000, { name: 'brief', maxAge: 10 });
      await clock.pass(10);
      store('c', 300_000);
      expect(ids()).toEqual(['a', 'b', 'c']);
      store('d', 300_000);
      cached().get({ id: 'a' });
      expect([ids(), urls()]).toEqual([['b', 'c', 'd'], []]);
    });

    it('a response beyond the budget stays in memory, and pushes nothing out', () => {
      const { store, cached, urls } = load();
      store('small', 1);
      store('huge', 1_000_000);
      cached().get({ id: 'huge' });
      expect([ids(), urls()]).toEqual([['small'], []]);
    });

    it('when it is full, a new record takes the place of an old one', () => {
      const { store } = load();
      store('a', 1000);
      store('b', 1000);
      let own = 0;
      for (let size = 2 ** 22; size >= 1;) {
        try {
          localStorage.setItem(`${own}`, 'x'.repeat(size));
          own++;
        } catch {
          size /= 2;
        }
      }
      store('c', 900);
      expect([ids(), localStorage.length]).toEqual([['b', 'c'], own + 2]);
    });
  });

  describe('is searched by a write', () => {
    /** A record comes and another key goes, so the length tells nothing. */
    async function afterSwap(add: () => unknown = () => plant('/items/:id')) {
      localStorage.setItem('own', '');
      const app = load();
      await app.write();
      localStorage.removeItem('own');
      await add();
      expect(localStorage.length).toBe(1);
      return app;
    }

    it('once, while only this app changes it', async () => {
      localStorage.setItem('own', '');
      const { write, store } = load();
      store(1, 1);
      await write();
      const key = spyOn(Storage.prototype, 'key').and.callThrough();
      store(2, 1);
      await write();
      await write();
      expect([key.calls.count(), ids()]).toEqual([0, []]);
    });

    it('again when its length has changed', async () => {
      const { write } = load();
      await write();
      plant('/items/:id');
      await write();
      expect(ids()).toEqual([]);
    });

    for (const type of ['storage', 'pageshow']) {
      it(`again after a ${type} event`, async () => {
        const { write } = await afterSwap();
        dispatchEvent(new Event(type));
        await write();
        expect(ids()).toEqual([]);
      });
    }

    it('again when another app on the page has stored a record', async () => {
      const { write } = await afterSwap(async () => {
        const other = await startApp();
        const cache = { name: '/items/:id', storageMode: 'localStorage' } as const;
        other.service.createResource({ url: '/other', cache }).get();
        other.requestsFor('other')[0].flush({});
        stopApps();
      });
      await write();
      expect(ids()).toEqual([]);
    });

    it('each time if it is a storageImpl', async () => {
      const { write, cached } = await afterSwap();
      cached({ storageImpl: localStorage });
      for (const n of [1, 2]) {
        localStorage.clear();
        plant('/items/:id', n);
        await write();
        expect(ids()).toEqual([]);
      }
    });

    it('and by clear(), whatever was heard', async () => {
      (await afterSwap()).service.cache.clear();
      expect(ids()).toEqual([]);
    });
  });

  it('gives a hit or a miss for any text in a record, and removes what it refuses', async () => {
    load().store(1, 1);
    const [[key, text]] = records();
    const sound = JSON.parse(text);
    const value = fc.oneof(fc.jsonValue(), fc.constant({ toString: 1 }), fc.constant(undefined));
    const texts = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.json(),
      fc
        .tuple(fc.constantFrom(...Object.keys(sound)), value)
        .map(([field, value]) => JSON.stringify({ ...sound, [field]: value })),
      fc
        .tuple(fc.nat(text.length), fc.nat(3), fc.string({ maxLength: 2 }))
        .map(([at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut)),
    );
    const met = new Set<string>();
    const holds = fc.asyncProperty(texts, async (text) => {
      localStorage.setItem(key, text);
      const { cached, sent } = load();
      const read = cached().get({ id: 1 });
      const [request] = sent();
      met.add(request ? 'miss' : 'hit');
      expect(localStorage.getItem(key)).toBe(request ? null : text);
      request?.flush({ fresh: true });
      const expected = request ? { fresh: true } : JSON.parse(text).body;
      // A sound record may hold an array, which `get` refuses by name.
      if (Array.isArray(expected)) await expectAsync(read).toBeRejectedWithError(/array/);
      else expect(await read).toEqual(expected);
    });
    await fc.assert(holds, { seed: 1, numRuns: 300, includeErrorInReport: true });
    expect([...met].sort()).toEqual(['hit', 'miss']);
  });
});
