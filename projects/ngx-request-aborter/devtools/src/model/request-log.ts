import { computed, signal, untracked } from '@angular/core';
import type { Activity, TrackedRequest } from 'ngx-request-aborter/private';
import { describeOutcome } from './describe-outcome';
import type { OwnerLabels } from './owner-labels';
import { cancelFor, changesFor, type RequestRow } from './request-row';

const HISTORY_SIZE = 100;
const ENDINGS = ['done', 'error', 'abort'];
const CHANGING = ['owner', 'reloadCause', 'waitedFor', 'items'] as const;

/** The rows that were listed when the user paused, and how many requests have begun since. */
interface Pause {
  readonly rows: Map<number, RequestRow>;
  newer: number;
}

/** The pending calls, and the rows of the last ones that ended. */
export class RequestLog {
  readonly #pending = new Map<TrackedRequest, RequestRow>();
  /** By id, in the order in which they ended, so that a slow call is not dropped as it ends. */
  readonly #history = new Map<number, RequestRow>();
  #pause?: Pause;
  readonly #version = signal(0);
  readonly #labels: OwnerLabels;

  /** Newest first. Built when read, so that a burst of events copies no list. */
  readonly rows = computed(() => {
    this.#version();
    const rows = this.#pause?.rows.values() ?? [
      ...this.#history.values(),
      ...this.#pending.values(),
    ];
    return [...rows].sort((a, b) => b.id - a.id);
  });

  /** While the list is paused, how many newer requests it leaves out. */
  readonly leftOut = computed(() => {
    this.#version();
    return this.#pause?.newer;
  });

  constructor(labels: OwnerLabels, alreadyPending: Iterable<TrackedRequest>) {
    this.#labels = labels;
    for (const call of alreadyPending) this.#pending.set(call, this.#open(call, true));
  }

  get isIdle(): boolean {
    return !this.#pending.size;
  }

  hear(activity: Activity<TrackedRequest>): void {
    const { type, request: call, detail } = activity;
    const known = this.#pending.get(call);
    const cancel = cancelFor(activity);
    if (cancel) {
      this.#amend(call.id, { cancel });
    } else if (ENDINGS.includes(type)) {
      const ending = { ...describeOutcome(activity), end: Date.now() };
      this.#end(call, { ...(known ?? this.#open(call)), ...this.#stateOf(call), ...ending });
    } else if (known) {
      this.#update(call, { ...known, ...changesFor(known, activity, Date.now()) });
    } else if (!call.outcome) {
      // An earlier listener may abort a call at its start. Then its end is heard first.
      this.#update(call, this.#open(call));
    }
    // 'handover' tells only that a read is kept open. Whoever takes it over names the old request.
    if (type === 'join' && typeof detail === 'number') this.#amend(detail, { handedOver: true });
    this.#publish();
  }

  /** Takes up the changes that no event tells of, such as a new owner. */
  followCalls(): void {
    for (const [call, row] of this.#pending) {
      const state = this.#stateOf(call);
      if (CHANGING.every((field) => state[field] === row[field])) continue;
      this.#update(call, { ...row, ...state });
      this.#publish();
    }
  }

  findPending(id: number): TrackedRequest | undefined {
    return [...this.#pending.keys()].find((call) => call.id === id);
  }

  /** While paused, no row is added or dropped, but each still follows its request. */
  togglePause(): void {
    this.#pause = this.#pause
      ? undefined
      : { rows: new Map(this.rows().map((row) => [row.id, row])), newer: 0 };
    this.#publish();
  }

  clearHistory(): void {
    this.#history.clear();
    this.#pause?.rows.forEach(({ end }, id, rows) => end === undefined || rows.delete(id));
    this.#publish();
  }

  #update(call: TrackedRequest, row: RequestRow): void {
    this.#pending.set(call, row);
    this.#updatePaused(row);
  }

  #end(call: TrackedRequest, row: RequestRow): void {
    this.#pending.delete(call);
    this.#history.set(row.id, row);
    const [oldest = row.id] = this.#history.keys();
    if (this.#history.size > HISTORY_SIZE) this.#history.delete(oldest);
    this.#updatePaused(row);
  }

  #updatePaused(row: RequestRow): void {
    if (this.#pause?.rows.has(row.id)) this.#pause.rows.set(row.id, row);
  }

  /** Changes the row of a request that has ended, if it is still kept. */
  #amend(id: number, changes: Partial<RequestRow>): void {
    for (const rows of [this.#history, this.#pause?.rows]) {
      const row = rows?.get(id);
      if (row) rows?.set(id, { ...row, ...changes });
    }
  }

  #open(call: TrackedRequest, adopted = false): RequestRow {
    const { id, method, url } = call;
    if (this.#pause) this.#pause.newer++;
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
      polls: call.settings.kind === 'job' ? 0 : undefined,
      waits: [],
      retries: [],
    };
  }

  #stateOf(call: TrackedRequest): Pick<RequestRow, (typeof CHANGING)[number]> {
    const { owner, cause, waitedFor, items } = call;
    return { owner: this.#labels.of(owner), reloadCause: cause, waitedFor, items };
  }

  /** Events also come while a template or a `computed` runs, where a tracked write throws. */
  #publish(): void {
    untracked(() => this.#version.update((version) => version + 1));
  }
}
