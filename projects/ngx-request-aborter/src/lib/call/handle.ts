import { AbortablePromise, AbortError } from 'ngx-request-aborter/core';
import { Observable, observable } from 'rxjs';
import type { Call } from './call';
import type { RequestHandle } from './request-handle';

export class Handle extends AbortablePromise<unknown> implements RequestHandle<unknown> {
  #call?: Call;
  readonly #isRead: boolean;
  #subscribers = 0;
  #routerIsNext = false;

  constructor(call: Call) {
    super((resolve, reject) => {
      call.resolve = resolve;
      call.reject = reject;
    });
    this.#call = call;
    this.#isRead = call.plan.isRead;
    this.ɵwatch((outcome, result) => {
      // A handle that someone keeps must not keep the component alive.
      this.#call = undefined;
      call.end(outcome === 'done' ? outcome : this.ɵaborted ? 'abort' : 'error', result);
    });
  }

  /** Missing once settled. */
  get call(): Call | undefined {
    return this.#call;
  }

  get promise(): this {
    return this;
  }

  override readonly abort = (reason?: unknown): void => {
    if (this.#call) super.abort(reason === undefined ? new AbortError('Aborted') : reason);
  };

  [observable](): Observable<unknown> {
    const asPromise = this.#routerIsNext;
    this.#routerIsNext = false;
    return new Observable((subscriber) => {
      this.then(
        (value) => {
          subscriber.next(value);
          subscriber.complete();
        },
        (error: unknown) =>
          this.ɵaborted && this.#isRead && !asPromise
            ? subscriber.complete()
            : subscriber.error(error),
      );
      if (asPromise) return undefined;
      this.#subscribers++;
      return () => {
        const plan = this.#call?.plan;
        if (--this.#subscribers || !plan?.abortOnLeave) return;
        // `takeUntilDestroyed` can be the first to hear of a navigation.
        plan.source.runtime.pages?.sync();
        this.abort();
      };
    });
  }

  /**
   * The router subscribes to `Promise.resolve(result)` of a guard or a resolver, and under zone.js
   * that is the handle itself. It must get a promise's ways: an abandoned navigation aborts nothing,
   * and an abort is an error. What tells it from an operator is that it first asks `isObservable`,
   * which reads this property.
   */
  get lift(): undefined {
    this.#routerIsNext =
      'Zone' in globalThis && this.#call?.plan.source.runtime.pages?.navigating !== false;
    return undefined;
  }
}
