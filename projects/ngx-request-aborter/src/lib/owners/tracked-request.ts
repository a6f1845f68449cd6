import { untracked } from '@angular/core';
import {
  type Abortable,
  type AbortError,
  isTimeoutError,
  type MagicAborter,
} from 'ngx-request-aborter/core';
import type { Caller, Leaving, Standing } from '../contract/caller';
import type { RequestEvent } from '../events/request-event';
import type { RequestSettings, OwnedRequest } from './owned-request';
import type { OwnerTree } from './owner-tree';
import type { Entry, RequestList } from './request-list';
import { Scope, type Survivor } from './scope';

/** A request from its start to its end: it has an owner, counts as pending and has events. */
export class TrackedRequest<Settings extends RequestSettings = RequestSettings>
  implements Caller, OwnedRequest, Survivor
{
  readonly id: number;
  url = '';
  refused = false;
  ended = false;
  /** What the owner holds, and aborts. */
  heldByOwner?: Abortable = this;
  #entry?: Entry<OwnedRequest>;
  #cleanups?: (() => void)[];
  #onMove?: () => void;

  constructor(
    readonly tree: OwnerTree,
    readonly list: RequestList<OwnedRequest>,
    readonly settings: Settings,
    public owner: MagicAborter,
    readonly background = false,
  ) {
    this.id = ++tree.events.lastId;
  }

  get method(): string {
    return this.settings.method;
  }

  get mayGiveWay(): boolean {
    return this.settings.isRead && this.settings.abortOnLeave;
  }

  get callers(): Caller[] {
    return [this];
  }

  get ownerName(): string {
    return this.owner instanceof Scope ? this.owner.name : 'custom';
  }

  /** Lists the request, and connects all that can abort it. One of them may do so at once. */
  begin(): void {
    this.#entry = this.list.add(this);
    this.#publish('start');
    for (const signal of this.settings.signals) {
      const abort = (): void => this.abort(signal.reason);
      if (signal.aborted) abort();
      signal.addEventListener('abort', abort);
      this.onEnd(() => signal.removeEventListener('abort', abort));
    }
    this.#join();
    // An aborter of the user's is no part of the tree, and does not hear of the app's end.
    const { host, root } = this.tree;
    if (host.lifetime.destroyed) this.abort(root.closedBy);
  }

  end(type: 'done' | 'error' | 'abort', detail?: unknown): void {
    if (this.ended) return;
    this.ended = true;
    if (this.heldByOwner) this.owner.release(this.heldByOwner);
    untracked(() => {
      this.list.delete(this.#entry as Entry<OwnedRequest>);
      if (this.#cleanups) for (const cleanup of this.#cleanups) this.tree.host.guard(cleanup);
      this.#cleanups = this.#onMove = undefined;
      if (type === 'abort') this.tree.events.aborts.next(detail);
      this.#publish(type, detail);
    });
  }

  /** A timeout is a failure, also when a signal brings it. */
  abort(reason?: unknown): void {
    this.end(isTimeoutError(reason) ? 'error' : 'abort', reason);
  }

  fail(error: unknown): void {
    this.end('error', error);
  }

  ɵsurvives(reason: AbortError): boolean {
    const { abortOnLeave, scope } = this.settings;
    return !abortOnLeave || (reason.kind === 'navigation' && scope === 'component');
  }

  standing(leaving: Leaving): Standing {
    const { abortOnLeave, scope } = this.settings;
    const departure = abortOnLeave && leaving.get(this.owner);
    return departure && (departure === 'removed' || scope !== 'component') ? 'doomed' : 'wanted';
  }

  note(type: RequestEvent['type'], detail?: unknown): void {
    // Only a hand-over is told of a request that is ending.
    if (!this.ended || type === 'handover') this.#publish(type, detail);
  }

  onEnd(cleanup: () => void): void {
    if (this.ended) cleanup();
    else (this.#cleanups ??= []).push(cleanup);
  }

  onMove(listener: () => void): void {
    this.#onMove = listener;
  }

  moveTo(owner: MagicAborter): void {
    if (this.heldByOwner) this.owner.release(this.heldByOwner);
    this.owner = owner;
    this.#join();
    this.#onMove?.();
  }

  #join(): void {
    if (this.heldByOwner && !this.ended) this.owner.collect(this.heldByOwner);
  }

  #publish(type: RequestEvent['type'], detail?: unknown): void {
    const { activity } = this.tree.events;
    if (activity.observed) activity.next({ type, request: this, detail });
  }
}
