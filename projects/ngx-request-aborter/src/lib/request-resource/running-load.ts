import { AbortablePromise, type MagicAborter } from 'ngx-request-aborter/core';
import { abortExcept, awaitedRequests, type TrackedRequest } from 'ngx-request-aborter/private';

/** One run of a loader, and the two ways to stop it: its signal, and the promise that it returned. */
export class RunningLoad {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  /** The open requests that the loader is known to have made. */
  readonly requests = new Set<TrackedRequest>();
  #promise?: AbortablePromise<unknown>;

  /** @param lastId - Requests with a higher id were made since the load began. */
  constructor(readonly lastId: number) {}

  /** Takes what the loader returned. */
  follow(result: unknown): AbortablePromise<unknown> {
    const promise = (this.#promise = AbortablePromise.from(result));
    if (this.signal.aborted) promise.abort(this.signal.reason);
    return promise;
  }

  stop(reason: unknown): void {
    this.#controller.abort(reason);
    this.#promise?.abort(reason);
  }

  /**
   * As `stop`, for a resource that is destroyed. A call that the loader was only lent, or that was
   * given another owner, may have other takers, and is left to its owner.
   */
  leave(reason: unknown, component: MagicAborter | undefined): void {
    this.#controller.abort(reason);
    if (!this.#promise) return;
    abortExcept(this.#promise, reason, ({ id, owner, settings }) => {
      const isLent = id <= this.lastId;
      if (isLent) return !settings.abortOnLeave || owner !== component;
      return settings.options.abortOnLeave === false || (!!settings.scope && owner !== component);
    });
  }

  /** Whether stopping it would abort a request that `abortReads()` spares. */
  get isSpared(): boolean {
    const awaited = this.#promise ? awaitedRequests(this.#promise) : [];
    const signalled = [...this.requests].filter(
      ({ settings: { signals, kind, isRead, scope } }) => {
        // A plain read asks to be stopped with the load by taking its signal.
        const asksToStop = kind === 'plain' && isRead && !scope;
        return signals.includes(this.signal) && !asksToStop;
      },
    );
    return [...awaited, ...signalled].some((request) => !request.isStoppable);
  }
}
