import { useCountedClock } from '../../../../testing/counted-clock';
import { failWith, policyApp } from '../../../../testing/policy-app';

describe('invalidation', () => {
  const clock = useCountedClock();

  const endings = {
    succeeds: (request) => request.flush({}),
    fails: (request) => failWith(request, 500),
    'is aborted': (_, write) => write.abort(),
    'times out': () => clock.pass(100),
  };
  for (const [ending, end] of Object.entries(endings)) {
    it(`comes when a write ${ending}: not before, and before its caller hears`, async () => {
      const { items, answer, only } = policyApp();
      const api = items({ cache: true, timeout: 100 });
      await answer(api.query(), ['old']);
      const write = api.update({ id: 1 }, {});
      const request = only();
      expect(await api.query()).toEqual(['old']);
      const reread = () => answer(api.query(), ['new']);
      const result = write.then(reread, reread);
      end(request, write);
      expect(await result).toEqual(['new']);
    });
  }

  const ways = {
    'a write': ({ items, answer }) => answer(items().save({}), {}),
    'invalidate()': ({ service }) => service.cache.invalidate('/items/:id'),
    'clear()': ({ service }) => service.cache.clear(),
  };
  for (const [way, empty] of Object.entries(ways)) {
    for (const order of [
      [0, 1],
      [1, 0],
    ]) {
      it(`by ${way} sends a pending read anew, and keeps the new answer (${order})`, async () => {
        const app = policyApp();
        const api = app.items({ cache: true });
        const calls = [api.query()];
        const requests = [app.only()];
        await empty(app);
        calls.push(api.query());
        requests.push(app.only());
        for (const index of order) requests[index].flush([index]);
        expect(await Promise.all([...calls, api.query()])).toEqual([[0], [1], [1]]);
      });
    }

    it(`by ${way} keeps a late answer out of the cache`, async () => {
      const app = policyApp();
      const api = app.items({ cache: true });
      const late = api.query();
      const request = app.only();
      await empty(app);
      request.flush(['old']);
      expect(await late).toEqual(['old']);
      expect(await app.answer(api.query(), ['new'])).toEqual(['new']);
    });

    it(`by ${way} keeps a late background refresh out of the cache`, async () => {
      const app = policyApp();
      const api = app.items({ cache: { maxAge: 0, staleWhileRevalidate: 1000 } });
      await app.answer(api.query(), ['old']);
      await api.query();
      const refresh = app.only();
      await empty(app);
      refresh.flush(['old too']);
      expect(await app.answer(api.query(), ['new'])).toEqual(['new']);
    });

    it(`by ${way} closes a read that is only shared to new callers`, async () => {
      const app = policyApp();
      app.items({ share: true }).query();
      app.only();
      await empty(app);
      expect(await app.answer(app.items({ share: true }).query(), ['new'])).toEqual(['new']);
    });
  }

  it("by a write reaches its resource's caches and those it names, and no other", async () => {
    const { items, answer, sent, urls } = policyApp();
    const api = items({
      cache: true,
      invalidates: ['/named'],
      actions: { cpu: { url: '/cpu' }, disk: { url: '/disk', cache: { name: 'disks' } } },
    });
    const others = ['/named', '/other'].map((url) => items({ url, cache: true }).get);
    const readAll = () => [api.get, api.cpu, api.disk, ...others].map((read) => read());
    readAll();
    sent().forEach((request) => request.flush({}));
    await answer(api.delete({ id: 1 }), null);
    readAll();
    expect(urls()).toEqual(['/items', '/cpu', '/disk', '/named']);
  });

  it('of another cache leaves a pending read to be joined and stored', async () => {
    const { items, answer, service } = policyApp();
    const api = items({ cache: true });
    api.query();
    service.cache.invalidate('other');
    await answer(api.query(), [1]);
    expect(await api.query()).toEqual([1]);
  });

  it('does not come from a read by POST', async () => {
    const { items, answer } = policyApp();
    const api = items({ cache: true });
    await answer(api.query(), [1]);
    await answer(api.with({ safe: true }).save({}), {});
    expect(await api.query()).toEqual([1]);
  });

  it('needs a name, so that a missing one cannot empty everything', () => {
    const { service } = policyApp();
    expect(() => service.cache.invalidate(undefined as never)).toThrowError(/cache's name/);
  });
});
