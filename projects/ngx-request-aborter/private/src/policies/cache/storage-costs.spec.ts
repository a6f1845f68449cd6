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
