import { policyApp } from '../../../../testing/policy-app';

describe('A full storageImpl that tells its own tab of each change', () => {
  beforeEach(() => localStorage.clear());
  afterEach(() => localStorage.clear());

  it('loses its oldest record to a new one', () => {
    const tell = () => dispatchEvent(new Event('storage'));
    let removals = 0;
    const storageImpl = {
      get length() {
        return localStorage.length;
      },
      key: (index) => localStorage.key(index),
      getItem: (key) => localStorage.getItem(key),
      setItem: (key, text) => (localStorage.setItem(key, text), tell()),
      removeItem(key) {
        if (++removals > 100) throw new Error('It would never end');
        localStorage.removeItem(key);
        tell();
      },
    };
    const { items, only } = policyApp();
    const api = items({ cache: { storageImpl } });
    for (const id of [1, 2, 3, 4]) {
      api.get({ id });
      only().flush({ text: 'x'.repeat(300_000) });
    }
    const urls = Object.values(localStorage).map((text) => JSON.parse(text).url);
    expect([urls.length, urls.includes('/items/4')]).toEqual([3, true]);
  });
});
