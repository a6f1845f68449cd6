import { computed, signal, type Signal } from '@angular/core';
import type { Abortable } from 'ngx-request-aborter/core';
import { Line, type Place } from '../values/line';

/** A request's place in a list, and in the lists above it. */
export type ListEntry<Request> = readonly [own: Place<Request>, above?: ListEntry<Request>];

type Listed = Abortable<{ readonly background: boolean; readonly isStoppable: boolean }>;

export interface Abort {
  readonly reason: unknown;
}

/** The pending requests of a view, a resource or the app. Each also counts in every parent. */
export class RequestList<Request extends Listed> {
  readonly #line = new Line<Request>();
  readonly #parent?: RequestList<Request>;
  readonly #changes = signal(0);
  /** Whether a signal was read since the last change, and so has to be told of the next. */
  #isWatched = false;
  /** How many of them someone waits for. */
  foreground = 0;
  // For a request that was between two attempts, and so not in the list.
  lastAbort?: Abort;
  lastAbortOfReads?: Abort;

  constructor(parent?: RequestList<Request>) {
    this.#parent = parent;
  }

  get all(): ReadonlySet<Request> {
    return new Set(this.#line.list());
  }

  /** Makes the running `computed` depend on the list. */
  watch(): this {
    this.#changes();
    this.#isWatched = true;
    return this;
  }

  add(request: Request): ListEntry<Request> {
    this.#count(request, 1);
    return [this.#line.add(request), this.#parent?.add(request)];
  }

  delete(entry: ListEntry<Request>): void {
    this.#line.delete(entry[0]);
    this.#count(entry[0].value, -1);
    if (entry[1]) this.#parent?.delete(entry[1]);
  }

  abort(reason: unknown, only?: (request: Request) => boolean): void {
    if (!only) this.lastAbort = { reason };
    for (const request of this.#line.list()) if (!only || only(request)) request.abort(reason);
  }

  abortReads(reason: unknown): void {
    this.lastAbortOfReads = { reason };
    this.abort(reason, (request) => request.isStoppable);
  }

  #count(request: Request, by: 1 | -1): void {
    if (!request.background) this.foreground += by;
    if (!this.#isWatched) return;
    this.#isWatched = false;
    this.#changes.update((count) => count + 1);
  }
}

/** How many of a list's requests someone waits for. */
export const pendingOf = (list: RequestList<Listed>): Signal<number> =>
  computed(() => list.watch().foreground);
