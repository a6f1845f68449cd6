import { HttpResponse } from '@angular/common/http';
import { inject, provideEnvironmentInitializer } from '@angular/core';
import { RequestAborterService, withRequestLimit } from 'ngx-request-aborter';
import { of } from 'rxjs';
import { failWith, policyApp } from '../../../../testing/policy-app';
import { nextTask } from '../../../../testing/promises';

describe('withRequestLimit', () => {
  const limited = (limit: number) => policyApp({ features: [withRequestLimit(limit)] });

  it('refuses a limit that is no whole number above 0', () => {
    for (const limit of [0, -1, 1.5, NaN, '2', undefined]) {
      expect(() => withRequestLimit(limit as number)).toThrowError(TypeError, /1 or more, but got/);
    }
  });

  it('holds for a resource that an earlier initializer created', () => {
    let api;
    const early = provideEnvironmentInitializer(() => {
      api = inject(RequestAborterService).createResource({ url: '/x' });
    });
    const { urls } = policyApp({ features: [{ ɵproviders: [early] }, withRequestLimit(1)] });
    api.get();
    api.get();
    expect(urls()).toEqual(['/x']);
  });

  it('counts all resources, and frees one slot for a reply, a failure or an abort', async () => {
    const { items, sent, urls } = limited(3);
    const calls = [1, 2, 3, 4, 5, 6, 7].map((id) => items().get({ id }));
    void Promise.allSettled(calls);
    const open = sent();
    expect(open.length).toBe(3);
    const endings = [() => open[0].flush({}), () => failWith(open[1], 500), calls[2].abort];
    for (const [index, end] of endings.entries()) {
      end();
      await nextTask();
      expect(urls()).toEqual([`/items/${index + 4}`]);
    }
  });

  it("sends 'low' last, and equals in the order of their calls", async () => {
    const { items, only } = limited(1);
    ['low', 'low', 'auto', 'low', 'auto'].forEach((priority, id) =>
      items().with({ priority }).get({ id }),
    );
    let order = '';
    while (order.length < 5) {
      const request = only();
      order += request.request.url.at(-1);
      request.flush({});
      await nextTask();
    }
    expect(order).toBe('02413');
  });

  it('lets no new call take a slot that another has waited for', async () => {
    const { items, only, urls } = limited(1);
    [1, 2].forEach((id) => items().get({ id }));
    only().flush({});
    items().get({ id: 3 });
    await nextTask();
    expect(urls()).toEqual(['/items/2']);
  });

  it('keeps no place in line for an aborted call', () => {
    const { items, only, urls } = limited(1);
    items().get({ id: 1 });
    items().get({ id: 2 }).abort();
    only().flush({});
    items().get({ id: 3 });
    expect(urls()).toEqual(['/items/3']);
  });

  it("never holds 'high' back, but counts it", async () => {
    const { items, sent, urls } = limited(1);
    [1, 2].forEach((id) => items().get({ id }));
    items({ priority: 'high' }).get({ id: 3 });
    const [normal, high] = sent();
    normal.flush({});
    await nextTask();
    expect(urls()).toEqual([]);
    high.flush({});
    await nextTask();
    expect(urls()).toEqual(['/items/2']);
  });

  it("sends a waiting shared read once when a 'high' caller joins it", () => {
    const { items, urls } = limited(1);
    const api = items({ share: true });
    [1, 2].forEach((id) => api.get({ id }));
    [2, 2].forEach((id) => api.with({ priority: 'high' }).get({ id }));
    expect(urls()).toEqual(['/items/1', '/items/2']);
  });

  it('needs no slot for a cache hit or a joined read', async () => {
    const { items, answer } = limited(1);
    const api = items({ cache: true });
    await answer(api.get({ id: 1 }), { id: 1 });
    const both = Promise.all([api.get({ id: 2 }), api.get({ id: 2 })]);
    expect(await api.get({ id: 1 })).toEqual({ id: 1 });
    expect(await answer(both, { id: 2 })).toEqual([{ id: 2 }, { id: 2 }]);
  });

  it('works off a long line that an interceptor answers at once', async () => {
    const { items, only } = policyApp({
      features: [withRequestLimit(1)],
      interceptors: [(r, next) => (r.url === '/items' ? next(r) : of(new HttpResponse()))],
    });
    const api = items();
    api.query();
    const calls = Array.from({ length: 3000 }, (_, id) => api.get({ id }));
    only().flush([]);
    await Promise.all(calls);
    expect(api.pending()).toBe(0);
  });

  it("passes the priority on as the fetch hint, except 'auto'", () => {
    const { items, sent } = policyApp();
    ['high', 'auto', 'low'].forEach((priority) => items().with({ priority }).query());
    expect<unknown>(sent().map((r) => r.request.priority)).toEqual(['high', undefined, 'low']);
  });
});
