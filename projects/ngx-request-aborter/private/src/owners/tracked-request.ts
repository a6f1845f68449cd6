import { untracked } from '@angular/core';
import {
  type Abortable,
  type AbortError,
  isTimeoutError,
  type MagicAborter,
} from 'ngx-request-aborter/core';
import type { EventLog } from '../events/event-log';
import type { RequestEvent } from '../events/request-event';
import type { AppHost } from '../host/app-host';
import type { RequestOptions } from '../options/request-options';
import type { Leaving, Standing } from './departure';
import type { Pages } from './pages';
import type { ListEntry, RequestList } from './request-list';
import { Scope, type Survivor } from './scope';

/**
 * Who made a request: a resource or a requester, `createStream`, `createTask`, `createJob`, or the
 * app on `HttpClient`.
 */
export type RequestKind = 'call' | 'stream' | 'task' | 'job' | 'plain';

export type Outcome = 'done' | 'error' | 'abort';

/** Why a `requestResource` made a request, in words for the inspector. */
export interface Origin {
  /** Missing for the first load of its params. */
  readonly cause?: string;
  /** What held the load back, if it could not start at once. */
  readonly waitedFor?: string;
}

/** What a request is, and what aborts it. All calls of an action share one. */
export interface RequestSettings {
  readonly kind: RequestKind;
  readonly method: string;
  readonly isRead: boolean;
  /** False for a plain request that did not ask to be aborted. Its owner does not hold it. */
  readonly abortable: boolean;
  readonly abortOnLeave: boolean;
  readonly scope?: RequestOptions['scope'];
  readonly signals: readonly AbortSignal[];
}

/** What a request needs of the app's `OwnerTree`. */
export interface RequestTree {
  readonly host: AppHost;
  readonly root: Scope;
  readonly pages?: Pages;
  readonly events: EventLog<TrackedRequest>;
}

/**
 * One wait for one result, from its start to its end: it has an owner, counts as pending and has
 * events. It knows nothing of HTTP. Its state changes only through its methods.
 */
export class TrackedRequest<
  Settings extends RequestSettings = RequestSettings,
> implements Survivor {
  readonly id: number;
  /** What the owner holds, and aborts. */
  readonly heldByOwner?: Abortable;
  #owner: MagicAborter;
  #outcome?: Outcome;
  #url = '';
  #refused = false;
  #origin?: Origin;
  #entry?: ListEntry<TrackedRequest>;
  #cleanups?: (() => void)[];
  #onMove?: () => void;

  /** @param background - Nobody waits for its result, as with the refresh of a cache. */
  constructor(
    readonly tree: RequestTree,
    readonly list: RequestList<TrackedRequest>,
    readonly settings: Settings,
    owner: MagicAborter,
    readonly background = false,
  ) {
    this.id = tree.events.nextId();
    this.#owner = owner;
    if (settings.abortable || background) this.heldByOwner = this;
  }

  get owner(): MagicAborter {
    return this.#owner;
  }

  get ownerName(): string {
    return this.#owner instanceof Scope ? this.#owner.name : 'custom';
  }

  /** How it ended. Nothing while it is pending. */
  get outcome(): Outcome | undefined {
    return this.#outcome;
  }

  get method(): string {
    return this.settings.method;
  }

  /** With its query. The template, if the request was refused. For a task, its name. */
  get url(): string {
    return this.#url;
  }

  /** Its input was bad, so nothing was sent. */
  get refused(): boolean {
    return this.#refused;
  }

  get cause(): Origin['cause'] {
    return this.#origin?.cause;
  }

  get waitedFor(): Origin['waitedFor'] {
    return this.#origin?.waitedFor;
  }

  /** Whether `abortReads()` aborts it. */
  get isStoppable(): boolean {
    const { abortOnLeave, scope } = this.settings;
    return abortOnLeave && scope !== 'app' && scope !== this.tree.root;
  }

  /** How many items it has delivered, if it is a stream. No event tells of a change. */
  get items(): number | undefined {
    return undefined;
  }

  /** Whether it is a read that a navigation can leave behind, or abort. */
  get mayGiveWay(): boolean {
    return this.settings.isRead && this.settings.abortOnLeave;
  }

  /** Makes it a `Waiters` of one, for a request that is not shared. */
  get requests(): TrackedRequest[] {
    return [this];
  }

  /** Lists the request, and connects all that can abort it. One of them may do so at once. */
  begin(url: string, { refused = false } = {}): void {
    this.#url = url;
    this.#refused = refused;
    this.#entry = this.list.add(this);
    this.publish('start');
    for (const signal of this.settings.signals) this.#abortOn(signal);
    this.#joinOwner();
    // An aborter of the user's is no part of the tree, and does not hear of the app's end.
    const { host, root } = this.tree;
    if (host.lifetime.destroyed) this.abort(root.closedBy);
  }

  end(outcome: Outcome, detail?: unknown): void {
    if (this.#outcome) return;
    this.#outcome = outcome;
    this.#leaveOwner();
    untracked(() => {
      this.list.delete(this.#entry as ListEntry<TrackedRequest>);
      if (this.#cleanups) for (const cleanup of this.#cleanups) this.tree.host.guard(cleanup);
      this.#cleanups = this.#onMove = undefined;
      this.publish(outcome, detail);
    });
  }

  /** A timeout counts as a failure, even when it is the reason of an `AbortSignal`. */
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
    const departure = abortOnLeave && leaving.get(this.#owner);
    return departure && (departure === 'removed' || scope !== 'component') ? 'doomed' : 'wanted';
  }

  /** Publishes an event between its start and its end. */
  note(type: RequestEvent['type'], detail?: unknown): void {
    // A shared read is kept for the next page by this request's clean-up, when `outcome` is set.
    if (!this.#outcome || type === 'handover') this.publish(type, detail);
  }

  noteOrigin(origin: Origin): void {
    this.#origin = origin;
  }

  /** Runs `cleanup` when the request ends, before whoever waits for it hears of that. */
  onEnd(cleanup: () => void): void {
    if (this.#outcome) cleanup();
    else (this.#cleanups ??= []).push(cleanup);
  }

  /** Runs `listener` when a navigation gives the request a new owner. */
  onMove(listener: () => void): void {
    this.#onMove = listener;
  }

  moveTo(owner: MagicAborter): void {
    this.#leaveOwner();
    this.#owner = owner;
    this.#joinOwner();
    this.#onMove?.();
  }

  protected publish(type: RequestEvent['type'], detail?: unknown): void {
    this.tree.events.publish(type, this, detail);
  }

  #joinOwner(): void {
    if (this.heldByOwner && !this.#outcome) this.#owner.collect(this.heldByOwner);
  }

  #leaveOwner(): void {
    if (this.heldByOwner) this.#owner.release(this.heldByOwner);
  }

  #abortOn(signal: AbortSignal): void {
    const abort = (): void => this.abort(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    this.onEnd(() => signal.removeEventListener('abort', abort));
  }
}
