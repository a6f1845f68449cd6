import { createMagicAborter } from 'ngx-request-aborter';
import { useCountedClock } from '../../../../testing/counted-clock';
import { failWith, policyApp, routedPolicyApp } from '../../../../testing/policy-app';
import { nextTask, reasonOf } from '../../../../testing/promises';

describe('overlap', () => {
  const clock = useCountedClock();

  it('lets calls run side by side by default, identical ones too', () => {
    const { items, sent } = policyApp();
    const api = items();
    [1, 1, 2].forEach((id) => api.get({ id }));
    expect(sent().map((request) => request.cancelled)).toEqual([false, false, false]);
  });

  it('meets the earlier calls that had no overlap, before and after a view first asks', async () => {
    const { items, sent, urls } = policyApp();
    const api = items();
    api.get({ id: 1 });
    api.with({ lane: 'other' }).get({ id: 2 });
    api.with({ overlap: 'latest' }).get({ id: 3 }).abort();
    const plain = api.get({ id: 4 });
    api.with({ overlap: 'queue' }).get({ id: 5 });
    expect(sent().map((request) => request.cancelled)).toEqual([true, false, true, false]);
    plain.abort();
    await nextTask();
    expect(urls()).toEqual(['/items/5']);
  });

  describe("'latest'", () => {
    it('cancels the earlier call, which rejects as superseded', async () => {
      const { items, sent } = policyApp();
      const api = items({ overlap: 'latest' });
      const [first, second] = [api.get({ id: 1 }), api.get({ id: 2 })];
      const requests = sent();
      expect(requests.map((request) => request.cancelled)).toEqual([true, false]);
      requests[1].flush({ id: 2 });
      expect((await reasonOf(first)).kind).toBe('superseded');
      expect(await second).toEqual({ id: 2 });
    });

    it('leaves other actions, resources, owners and lanes alone', () => {
      const { items, sent } = policyApp();
      const api = items({ overlap: 'latest' });
      api.get({ id: 1 });
      api.query();
      items({ overlap: 'latest' }).get({ id: 2 });
      api.with({ scope: createMagicAborter() }).get({ id: 3 });
      api.with({ lane: 'left' }).get({ id: 4 });
      api.with({ lane: 'right' }).get({ id: 5 });
      expect(sent().map((request) => request.cancelled)).toEqual(Array(6).fill(false));
    });

    it('reaches across views in one lane', () => {
      const { items, sent } = policyApp();
      const api = items({ overlap: 'latest' });
      api.with({ lane: 'left', headers: { a: '1' } }).get({ id: 1 });
      api.with({ lane: 'left' }).get({ id: 2 });
      expect(sent().map((request) => request.cancelled)).toEqual([true, false]);
    });

    it('shows data at 8 s when a query of 8 s is refreshed every 5 s', async () => {
      const { items, only } = policyApp();
      const api = items({ overlap: 'latest' });
      const first = api.query();
      await clock.pass(5000);
      const second = api.query();
      await clock.pass(3000);
      only().flush([1]);
      expect(await second).toEqual([1]);
      expect((await reasonOf(first)).kind).toBe('superseded');
    });

    it('restarts an identical call when sharing is off', () => {
      const { items, sent } = policyApp();
      const api = items({ overlap: 'latest', share: false });
      api.query();
      api.query();
      expect(sent().map((request) => request.cancelled)).toEqual([true, false]);
    });

    it('drops the earlier call also when the later one is a cache hit', async () => {
      const { items, answer, only } = policyApp();
      const api = items({ overlap: 'latest', cache: true });
      await answer(api.get({ id: 1 }), { id: 1 });
      api.get({ id: 2 });
      expect(await api.get({ id: 1 })).toEqual({ id: 1 });
      expect(only().cancelled).toBeTrue();
    });

    it('keeps the earlier call when the later one is refused or born aborted', async () => {
      const { items, only } = policyApp();
      const api = items({ overlap: 'latest' });
      api.get({ id: 1 });
      await reasonOf(api.get({ id: '..' }));
      await reasonOf(api.with({ signal: AbortSignal.abort() }).get({ id: 2 }));
      expect(only().cancelled).toBeFalse();
    });
  });

  describe("'queue'", () => {
    it('sends one at a time and in order, however the earlier call ends', async () => {
      const { items, only } = policyApp();
      const api = items({ overlap: 'queue' });
      const calls = [1, 2, 3, 4].map((id) => api.update({ id }, {}));
      const outcomes = Promise.allSettled(calls);
      const endings = [(r) => r.flush({}), (r) => failWith(r, 500), () => calls[2].abort()];
      for (const [index, end] of endings.entries()) {
        const request = only();
        expect(request.request.url).toBe(`/items/${index + 1}`);
        end(request);
        await nextTask();
      }
      only().flush({});
      expect((await outcomes).map(({ status }) => status[0]).join('')).toBe('frrf');
    });

    it('lets nobody overtake when a call leaves the middle of the line', async () => {
      const { items, only, urls } = policyApp();
      const api = items({ overlap: 'queue' });
      const calls = [1, 2, 3].map((id) => api.get({ id }));
      const first = only();
      calls[1].abort();
      await nextTask();
      expect(urls()).toEqual([]);
      first.flush({});
      api.get({ id: 4 });
      await nextTask();
      expect(urls()).toEqual(['/items/3']);
    });

    it('has a line for each action, owner and lane', () => {
      const { items, urls } = policyApp();
      const api = items({ overlap: 'queue' });
      api.get({ id: 1 });
      api.delete({ id: 2 });
      api.with({ scope: createMagicAborter() }).get({ id: 3 });
      api.with({ lane: 'x' }).get({ id: 4 });
      api.with({ lane: 'x' }).get({ id: 5 });
      expect(urls()).toEqual(['/items/1', '/items/2', '/items/3', '/items/4']);
    });

    it('sends the body as it was at the call', async () => {
      const { items, only } = policyApp();
      const api = items({ overlap: 'queue' });
      const draft = { tags: ['a'] };
      api.save({});
      api.save(draft);
      draft.tags.push('b');
      only().flush({});
      await nextTask();
      expect(only().request.body).toEqual({ tags: ['a'] });
    });

    it('keeps the writes of a service in order from page to page', async () => {
      const { items, router, only, urls } = routedPolicyApp();
      const api = items({ overlap: 'queue' });
      await router.navigateByUrl('/a');
      api.update({ id: 1 }, {});
      await router.navigateByUrl('/b');
      api.update({ id: 2 }, {});
      only().flush({});
      await nextTask();
      expect(urls()).toEqual(['/items/2']);
    });
  });
});
