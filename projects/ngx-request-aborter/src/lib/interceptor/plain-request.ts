import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { AbortError, isTimeoutError, type MagicAborter } from 'ngx-request-aborter/core';
import type { Subscriber, Unsubscribable } from 'rxjs';
import type { Leaving, Standing } from '../contract/caller';
import { ClearedError } from '../owners/cleared-error';
import type { RequestSettings } from '../owners/owned-request';
import type { OwnerTree } from '../owners/owner-tree';
import type { Abort } from '../owners/request-list';
import type { Scope } from '../owners/scope';
import { TrackedRequest } from '../owners/tracked-request';

/** A cache subscribes again to a read that failed too, and must not inherit an abort for ever. */
const RETRY_WINDOW_MS = 10_000;

export interface PlainSettings extends RequestSettings {
  /** Whether it asked to be aborted. No way of aborting the others is safe. */
  readonly abortable: boolean;
  /** Whether it is behind once its page has gone. */
  readonly yields: boolean;
}

/** One subscription to a request that was made on `HttpClient` itself. */
export class PlainRequest extends TrackedRequest<PlainSettings> {
  /** Whatever brings its events. */
  source?: Unsubscribable;
  readonly #subscriber: Subscriber<HttpEvent<unknown>>;
  /** Its owner's `removals` when it was made, or -1 if it was made on a page that went before. */
  #removals: number;
  /** Set once a retry may follow. Gives the abort that has ended the request, by then, if any. */
  #findAbort?: () => Abort | undefined;
  #retriesUntil = 0;

  constructor(
    tree: OwnerTree,
    settings: PlainSettings,
    owner: MagicAborter,
    subscriber: Subscriber<HttpEvent<unknown>>,
  ) {
    super(tree, tree.requests, settings, owner);
    this.#subscriber = subscriber;
    this.#removals = removalsOf(owner);
    if (!settings.abortable) this.heldByOwner = undefined;
  }

  /** An interceptor that retries subscribes again. That is still `earlier`, with its owner and fate. */
  beginAfter(earlier?: PlainRequest): void {
    const findAbort = earlier && Date.now() < earlier.#retriesUntil && earlier.#findAbort;
    // A navigation hands only its open requests to their page.
    if (findAbort && (earlier.owner as Partial<Scope>).kind !== 'navigation') {
      this.owner = earlier.owner;
      this.#removals = earlier.#removals;
    }
    const abort = findAbort && findAbort();
    this.begin();
    if (!abort) return;
    this.#retriesUntil = earlier.#retriesUntil;
    this.abort(abort.reason);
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
    if (this.ended || !(abortable || isCleared)) return;
    this.source?.unsubscribe();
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
    if (error instanceof AbortError && error.kind === 'destroyed') {
      // Its backend went silent, and without us the subscriber would hear nothing either.
      super.abort(error);
      return this.#subscriber.unsubscribe();
    }
    if (!this.ended) this.#watchForAborts();
    this.end('error', error);
    this.#subscriber.error(error);
  }

  complete(): void {
    this.end('done');
    this.#subscriber.complete();
  }

  unsubscribe(): void {
    this.source?.unsubscribe();
    if (this.ended) return;
    // Not a read, which a cache may share again on another page. A write is retried after a timeout.
    if (!this.settings.isRead) this.#watchForAborts();
    this.end('abort', new AbortError('Unsubscribed'));
  }

  /** Between two attempts the request is in no list. It adds no listener, as none may follow. */
  #watchForAborts(): void {
    const { list, settings, owner } = this;
    const before = list.lastAbort;
    const signal = settings.abortable ? owner.signal : undefined;
    this.#expectRetry(() => {
      if (list.lastAbort !== before) return list.lastAbort;
      const reason = signal?.reason;
      const isSpared = /navigation|destroyed/.test(reason?.kind) && this.ɵsurvives(reason);
      return signal?.aborted && !isSpared ? signal : undefined;
    });
  }

  #expectRetry(findAbort: () => Abort | undefined): void {
    this.#findAbort = findAbort;
    this.#retriesUntil ||= this.settings.isRead ? Date.now() + RETRY_WINDOW_MS : Infinity;
  }
}

const removalsOf = (owner: MagicAborter): number => (owner as Partial<Scope>).removals ?? 0;
