import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { AbortError, isTimeoutError, type MagicAborter } from 'ngx-request-aborter/core';
import type { Observer, Unsubscribable } from 'rxjs';
import type { Leaving } from '../contract/caller';
import type { AbortTerms } from '../owners/owned-request';
import type { OwnerTree } from '../owners/owner-tree';
import type { Scope } from '../owners/scope';
import { TrackedRequest } from '../owners/tracked-request';

export interface PlainTerms extends AbortTerms {
  readonly isRead: boolean;
  /** Whether it asked to be aborted. No way of aborting the others is safe. */
  readonly abortable: boolean;
  /** Whether it is behind once its page has been left. */
  readonly yields: boolean;
}

/** One subscription to a request that was made on `HttpClient` itself. */
export class PlainRequest
  extends TrackedRequest<PlainTerms>
  implements Observer<HttpEvent<unknown>>
{
  /** Whatever brings its events. */
  source?: Unsubscribable;
  readonly #subscriber: Observer<HttpEvent<unknown>>;
  /** The visit to its owner during which it was made, or -1 for one to an earlier owner. */
  #visit: number;

  constructor(
    tree: OwnerTree,
    terms: PlainTerms,
    owner: MagicAborter,
    subscriber: Observer<HttpEvent<unknown>>,
  ) {
    super(tree, tree.requests, terms, owner);
    this.#subscriber = subscriber;
    this.#visit = visitOf(owner);
    if (!terms.abortable) this.heldByOwner = undefined;
  }

  override isBehind(leaving: Leaving): boolean {
    if (!this.terms.yields) return super.isBehind(leaving);
    return this.#visit !== visitOf(this.owner) || leaving.has(this.owner);
  }

  override moveTo(owner: MagicAborter): void {
    this.#visit = this.#visit === visitOf(this.owner) ? visitOf(owner) : -1;
    super.moveTo(owner);
  }

  /** It ends as a handle does under RxJS: a read completes, and a write errors. */
  override abort(reason: unknown = new AbortError('Aborted')): void {
    if (this.ended || !this.terms.abortable) return;
    this.source?.unsubscribe();
    this.end('abort', reason);
    if (this.terms.isRead && !isTimeoutError(reason)) this.#subscriber.complete();
    else this.#subscriber.error(reason);
  }

  override fail(error: unknown): void {
    this.error(error);
  }

  next(event: HttpEvent<unknown>): void {
    if (event.type === HttpEventType.Response) this.end('done');
    this.#subscriber.next(event);
  }

  error(error: unknown): void {
    this.end('error', error);
    this.#subscriber.error(error);
  }

  complete(): void {
    this.end('done');
    this.#subscriber.complete();
  }

  unsubscribe(): void {
    this.source?.unsubscribe();
    if (!this.ended) this.end('abort', new AbortError('Unsubscribed'));
  }
}

const visitOf = (owner: MagicAborter): number => (owner as Partial<Scope>).visit ?? 0;
