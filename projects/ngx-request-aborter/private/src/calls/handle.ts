import { type AbortableExecutor, AbortablePromise, AbortError } from 'ngx-request-aborter/core';
import { observable, Observable } from 'rxjs';
import type { Survivor } from '../owners/scope';
import type { TrackedRequest } from '../owners/tracked-request';
import type { ActionSettings } from './action-settings';
import type { RequestHandle } from './request-handle';
import { watchForSilentHang } from './watch-for-silent-hang';

export type Handle = InstanceType<typeof Handle>;

/**
 * What a caller holds. However it settles, its request ends. It is made in a function because a
 * bundler keeps a class with a computed key, used or not.
 */
export const Handle = /* @__PURE__ */ (() =>
  class Handle extends AbortablePromise<unknown> implements RequestHandle<unknown>, Survivor {
    /** Missing once settled: a handle that someone keeps must not keep the component alive. */
    #request?: TrackedRequest<ActionSettings>;
    readonly #isRead: boolean;
    #subscribers = 0;
    #routerIsNext = false;

    constructor(request: TrackedRequest<ActionSettings>, executor: AbortableExecutor<unknown>) {
      super(executor);
      this.#request = request;
      this.#isRead = request.settings.isRead;
      this.ɵwatch((outcome, result) => {
        this.#request = undefined;
        if (outcome === 'done') request.end(outcome);
        else request.end(this.ɵaborted ? 'abort' : 'error', result);
      });
    }

    get promise(): this {
      return this;
    }

    /** Missing once settled. */
    get ɵrequest(): TrackedRequest<ActionSettings> | undefined {
      return this.#request;
    }

    // A build for older browsers would move an arrow into the constructor, where it keeps `request`.
    override readonly abort = this.#abort.bind(this);

    #abort(reason?: unknown): void {
      if (this.#request) super.abort(reason === undefined ? new AbortError('Aborted') : reason);
    }

    ɵsurvives(reason: AbortError): boolean {
      return !!this.#request?.ɵsurvives(reason);
    }

    /** Nobody waits for the result any more. */
    ɵleave(reason?: AbortError): void {
      if (!this.#request?.settings.abortOnLeave) return;
      // `takeUntilDestroyed` can be the first to hear of a navigation.
      this.#request.tree.pages?.sync();
      this.abort(reason);
    }

    [observable](): Observable<unknown> {
      const asPromise = this.#routerIsNext;
      this.#routerIsNext = false;
      return new Observable((subscriber) => {
        const watch =
          (typeof ngDevMode === 'undefined' || ngDevMode) && this.#request
            ? watchForSilentHang(subscriber, this.#request.settings, this.#request.url)
            : undefined;
        this.then(
          (value) => {
            subscriber.next(value);
            subscriber.complete();
          },
          (error: unknown) => {
            if (!this.ɵaborted || !this.#isRead || asPromise) return subscriber.error(error);
            watch?.(error);
            subscriber.complete();
          },
        );
        if (asPromise) return undefined;
        this.#subscribers++;
        return () => --this.#subscribers || this.ɵleave();
      });
    }

    /**
     * Under zone.js, the router subscribes to the handle that a guard or a resolver returns. It expects
     * a promise: unsubscribing must not abort, and an abort must reject. Unlike an operator, it first
     * calls `isObservable`, which reads this property.
     */
    get lift(): undefined {
      this.#routerIsNext = 'Zone' in globalThis && this.#request?.tree.pages?.navigating !== false;
      return undefined;
    }
  })();
