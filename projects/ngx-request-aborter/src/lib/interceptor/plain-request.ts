import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { AbortError, isTimeoutError, type MagicAborter } from 'ngx-request-aborter/core';
import {
  ClearedError,
  type Leaving,
  type OwnerTree,
  type RequestSettings,
  type Scope,
  SilentBackendError,
  type Standing,
  TrackedRequest,
} from 'ngx-request-aborter/private';
import type { Subscriber, Unsubscribable } from 'rxjs';
import { retryDeadline, type RetryMemory, watchForAborts } from './retry-memory';

export interface PlainSettings extends RequestSettings {
  /** Whether it is behind once its page has gone. */
  readonly yields: boolean;
}

/** One subscription to a request that was made on `HttpClient` itself. */
export class PlainRequest extends TrackedRequest<PlainSettings> {
  readonly #subscriber: Subscriber<HttpEvent<unknown>>;
  /** Its owner's `removals` when it was made, or -1 if it was made on a page that went before. */
  #removals: number;
  #source?: Unsubscribable;
  /** The memory of the previous attempt, if this one is a retry. */
  #retried?: RetryMemory;
  #retryMemory?: RetryMemory;

  constructor(
    tree: OwnerTree,
    settings: PlainSettings,
    subscriber: Subscriber<HttpEvent<unknown>>,
    { owner, retried }: { owner: MagicAborter; retried?: RetryMemory },
  ) {
    // A navigation hands only its open requests to their page, so a retry finds that page anew.
    const keepsOwner = retried && (retried.owner as Partial<Scope>).kind !== 'navigation';
    super(tree, tree.requests, settings, keepsOwner ? retried.owner : owner);
    this.#subscriber = subscriber;
    this.#removals = keepsOwner ? retried.removals : removalsOf(owner);
    this.#retried = retried;
  }

  /** Set while a retry may follow. */
  get retryMemory(): RetryMemory | undefined {
    const memory = this.#retryMemory;
    return memory && Date.now() < memory.until ? memory : undefined;
  }

  /** Begins, and takes its events from what `send` starts. */
  start(url: string, send: () => Unsubscribable): this {
    try {
      const abort = this.#retried?.findAbort();
      // Only an attempt that inherits an abort inherits its deadline.
      if (!abort) this.#retried = undefined;
      this.begin(url);
      if (abort) this.abort(abort.reason);
      if (!this.outcome) this.#source = send();
    } catch (error) {
      this.error(error);
    }
    return this;
  }

  override get mayGiveWay(): boolean {
    return this.settings.yields || super.mayGiveWay;
  }

  override standing(leaving: Leaving): Standing {
    if (!this.settings.yields) return super.standing(leaving);
    const hasGone = this.#removals !== removalsOf(this.owner);
    return hasGone || leaving.get(this.owner) === 'removed' ? 'behind' : 'wanted';
  }

  override moveTo(owner: MagicAborter): void {
    this.#removals = this.#removals === removalsOf(this.owner) ? removalsOf(owner) : -1;
    super.moveTo(owner);
  }

  /** It ends as a handle does under RxJS: a read completes, and a write errors. */
  override abort(reason: unknown = new AbortError('Aborted')): void {
    const { abortable, abortOnLeave, yields, isRead } = this.settings;
    const isCleared = reason instanceof ClearedError && (yields || abortOnLeave);
    if (this.outcome || !(abortable || isCleared)) return;
    this.#source?.unsubscribe();
    super.abort(reason);
    if (isRead && !isCleared && !isTimeoutError(reason)) return this.#subscriber.complete();
    this.#expectRetry(() => ({ reason }));
    this.#subscriber.error(reason);
  }

  override fail(error: unknown): void {
    this.error(error);
  }

  next(event: HttpEvent<unknown>): void {
    if (event.type === HttpEventType.Response) this.end('done');
    this.#subscriber.next(event);
  }

  error(error: unknown): void {
    if (error instanceof SilentBackendError) {
      // The subscriber gets no event, just as it would without the interceptor.
      super.abort(error);
      return this.#subscriber.unsubscribe();
    }
    if (!this.outcome) this.#expectRetry(watchForAborts(this));
    this.end('error', error);
    this.#subscriber.error(error);
  }

  complete(): void {
    this.end('done');
    this.#subscriber.complete();
  }

  unsubscribe(): void {
    this.#source?.unsubscribe();
    if (this.outcome) return;
    // An interceptor's timeout unsubscribes from a write, and then retries it. A read that was
    // unsubscribed from may be asked for again by a cache, on another page, so it starts afresh.
    if (!this.settings.isRead) this.#expectRetry(watchForAborts(this));
    this.end('abort', new AbortError('Unsubscribed'));
  }

  #expectRetry(findAbort: RetryMemory['findAbort']): void {
    const until = this.#retried?.until ?? retryDeadline(this);
    this.#retried = undefined;
    this.#retryMemory = { owner: this.owner, removals: this.#removals, until, findAbort };
  }
}

const removalsOf = (owner: MagicAborter): number => (owner as Partial<Scope>).removals ?? 0;
