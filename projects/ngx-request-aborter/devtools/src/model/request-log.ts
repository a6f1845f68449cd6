import { computed, signal, untracked } from '@angular/core';
import type { MagicAborter } from 'ngx-request-aborter';
import type { Activity, TrackedRequest } from 'ngx-request-aborter/private';
import { describeOutcome } from './describe-outcome';
import { changesFor, type RequestRow } from './request-row';

const HISTORY_SIZE = 100;
const ENDINGS = ['done', 'error', 'abort'];
const CHANGING = ['owner', 'ownerId', 'reloadCause', 'items'] as const;

/** The pending calls, and the rows of the last ones that ended. */
export class RequestLog {
  readonly #pending = new Map<TrackedRequest, RequestRow>();
  /** In the order in which they ended, so that a slow call is not dropped as it ends. */
  #history: RequestRow[] = [];
  readonly #version = signal(0);
  readonly #idOf: (owner: MagicAborter) => number;

  /** Newest first. Built when read, so that a burst of events copies no list. */
  readonly rows = computed(() => {
    this.#version();
    return [...this.#history, ...this.#pending.values()].sort((a, b) => b.id - a.id);
  });

  constructor(idOf: (owner: MagicAborter) => number, alreadyPending: Iterable<TrackedRequest>) {
    this.#idOf = idOf;
    for (const call of alreadyPending) this.#pending.set(call, this.#open(call, true));
  }

  get isIdle(): boolean {
    return !this.#pending.size;
  }

  hear(activity: Activity<TrackedRequest>): void {
    const { type, request: call } = activity;
    const known = this.#pending.get(call);
    if (ENDINGS.includes(type)) {
      const row = known ?? this.#open(call);
      const ending = { ...describeOutcome(activity), end: Date.now() };
      this.#pending.delete(call);
      this.#history.push({ ...row, ...this.#stateOf(call), ...ending });
      if (this.#history.length > HISTORY_SIZE) this.#history.shift();
    } else if (known) {
      this.#pending.set(call, { ...known, ...changesFor(known, activity, Date.now()) });
    } else if (!call.outcome) {
      // An earlier listener may abort a call at its start. Then its end is heard first.
      this.#pending.set(call, this.#open(call));
    }
    this.#publish();
  }

  /** Takes up the changes that no event tells of, such as a new owner. */
  followCalls(): void {
    for (const [call, row] of this.#pending) {
      const state = this.#stateOf(call);
      if (CHANGING.every((field) => state[field] === row[field])) continue;
      this.#pending.set(call, { ...row, ...state });
      this.#publish();
    }
  }

  findPending(id: number): TrackedRequest | undefined {
    return [...this.#pending.keys()].find((call) => call.id === id);
  }

  clearHistory(): void {
    this.#history = [];
    this.#publish();
  }

  #open(call: TrackedRequest, adopted = false): RequestRow {
    const { id, method, url } = call;
    return {
      id,
      method,
      url,
      ...this.#stateOf(call),
      status: 'pending',
      start: Date.now(),
      adopted,
      background: call.background,
      plain: call.settings.kind === 'plain',
      abortable: call.settings.abortable,
      waits: [],
      retries: [],
    };
  }

  #stateOf(call: TrackedRequest): Pick<RequestRow, (typeof CHANGING)[number]> {
    return {
      owner: call.ownerName,
      ownerId: this.#idOf(call.owner),
      reloadCause: call.cause,
      items: call.items,
    };
  }

  /** Events also come while a template or a `computed` runs, where a tracked write throws. */
  #publish(): void {
    untracked(() => this.#version.update((version) => version + 1));
  }
}
