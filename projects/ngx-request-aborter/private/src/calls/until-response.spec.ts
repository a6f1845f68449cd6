import { HttpEventType, type HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { createMagicAborter, withRequestLimit } from 'ngx-request-aborter';
import { BehaviorSubject, concat, NEVER, of, startWith, switchMap, tap } from 'rxjs';
import { failWith, policyApp } from '../../../testing/policy-app';
import { nextTask, reasonOf } from '../../../testing/promises';

function watched(inner: HttpInterceptorFn = (request, next) => next(request)) {
  const seen: string[] = [];
  const watch: HttpInterceptorFn = (request, next) =>
    next(request).pipe(
      tap({
        next: ({ type }) => type === HttpEventType.Response && seen.push('response'),
        error: () => seen.push('error'),
        complete: () => seen.push('complete'),
        unsubscribe: () => seen.push('unsubscribe'),
      }),
    );
  return { seen, ...policyApp({ interceptors: [watch, inner], features: [withRequestLimit(2)] }) };
}

describe('an interceptor', () => {
  for (const config of [
    {},
    { share: true },
    { cache: true },
    { retry: { attemptTimeout: 5000 }, timeout: 5000 },
    { overlap: 'queue' },
  ] as const) {
    describe(`with ${JSON.stringify(config)}`, () => {
      for (const action of ['get', 'save']) {
        it(`sees ${action}() complete`, async () => {
          const { items, answer, seen } = watched();
          await answer(items(config)[action]({}), {});
          expect(seen).toEqual(['response', 'complete']);
        });
      }

      it('sees a failure as an error, and an abort as an unsubscribe', async () => {
        const { items, only, seen } = watched();
        const failed = reasonOf(items(config).get());
        failWith(only(), 404);
        await failed;
        items(config).get().abort();
        expect(seen).toEqual(['error', 'unsubscribe']);
      });

      it('sends nothing again at the next token, even if the caller brings it', async () => {
        const token = new BehaviorSubject(1);
        const { items, only, urls, seen } = watched((request, next) =>
          token.pipe(switchMap(() => next(request))),
        );
        for (const action of ['get', 'save']) {
          const call = items(config)[action]({});
          const rotated = call.then(() => token.next(2));
          only().flush({});
          await rotated;
        }
        expect(urls()).toEqual([]);
        expect(seen).toEqual(['response', 'unsubscribe', 'response', 'unsubscribe']);
      });
    });
  }

  describe('that answers before anything is sent', () => {
    const early = new HttpResponse({ body: { age: 'old' } });
    const refreshing: HttpInterceptorFn = (request, next) => next(request).pipe(startWith(early));

    it('gets the next response to a read, which no longer counts as pending', async () => {
      const { items, only, seen, service } = watched(refreshing);
      expect(await items().get()).toEqual({ age: 'old' });
      await nextTask();
      expect(service.pending()).toBe(0);
      only().flush({ age: 'new' });
      expect(seen).toEqual(['response', 'response', 'complete']);
    });

    it('is left after that response', async () => {
      const { items, only, seen } = watched((request, next) =>
        concat(of(early), next(request), NEVER),
      );
      await items().get();
      only().flush({});
      await nextTask();
      expect(seen).toEqual(['response', 'response', 'unsubscribe']);
    });

    for (const waits of [false, true]) {
      it(`is left when the read's owner goes ${waits ? 'later' : 'at once'}`, async () => {
        const { items, only, service } = watched(refreshing);
        const read = items().get();
        if (waits) await read;
        service.root.abort();
        await nextTask();
        expect(only().cancelled).toBeTrue();
      });
    }

    it("is left when the read's own aborter is aborted", async () => {
      const { items, only } = watched(refreshing);
      const scope = createMagicAborter();
      await items({ scope }).get();
      scope.abort();
      expect(only().cancelled).toBeTrue();
    });

    it('is left at once by a write', async () => {
      const { items, only } = watched(refreshing);
      await items().save({});
      expect(only().cancelled).toBeTrue();
    });
  });
});
