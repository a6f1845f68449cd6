import { type HttpEvent, HttpEventType } from '@angular/common/http';
import { untracked } from '@angular/core';
import { AbortError, type MagicAborter } from 'ngx-request-aborter/core';
import { findOwner } from '../owners/find-owner';
import type { RequestEvent } from './activity';
import { type CallInput, type Draft, toDraft } from './draft';
import { Handle } from './handle';
import type { Outstanding } from './outstanding';
import type { Plan } from './plan';
import { isThenable, readResponse } from './read-response';

/** One caller's wait for one result, from its start until its handle settles. */
export class Call {
  readonly id: number;
  readonly handle: Handle;
  owner: MagicAborter;
  /** Missing only if the input was refused, and then no stage sees the call. */
  draft!: Draft;
  /** The handle sets these two. */
  declare resolve: (result: unknown) => void;
  declare reject: (error: unknown) => void;
  /** Set by a stage that must hear when the call gets a new owner. */
  onMove?: () => void;
  /** Set while a stage holds the request back. It sends it now, if that wait can be cut short. */
  hurry?: () => void;

  readonly #outstanding: Outstanding;
  #cleanups?: (() => void)[] = [];
  #answered = false;

  /** Never throws: all that goes wrong rejects the handle. */
  static start(plan: Plan, outstanding: Outstanding, input: CallInput): Handle {
    // Inside `computed` or `effect` a call must neither write to the caller's graph nor join it.
    return untracked(() => {
      plan.source.runtime.pages?.sync();
      const call = new Call(plan, outstanding, findOwner(plan));
      call.#start(() => toDraft(plan, input));
      return call.handle;
    });
  }

  /** @param background - A refresh of the cache, which has an owner but no caller. */
  private constructor(
    readonly plan: Plan,
    outstanding: Outstanding,
    owner: MagicAborter,
    readonly background = false,
  ) {
    this.id = ++plan.source.runtime.lastCallId;
    this.owner = owner;
    this.#outstanding = outstanding;
    this.handle = new Handle(this);
  }

  get ended(): boolean {
    return !this.#cleanups;
  }

  /** Runs `cleanup` when the call ends, before anyone hears that it has. */
  onEnd(cleanup: () => void): void {
    if (this.#cleanups) this.#cleanups.push(cleanup);
    else cleanup();
  }

  note(type: RequestEvent['type'], detail?: unknown): void {
    const { activity } = this.plan.source.runtime;
    if (activity.observed) activity.next({ type, call: this, detail });
  }

  moveTo(owner: MagicAborter): void {
    this.owner.release(this.handle);
    this.owner = owner;
    owner.collect(this.handle);
    this.onMove?.();
  }

  /** Makes the same request again under the same owner, and lets it fail quietly. */
  repeatInBackground(): void {
    const call = new Call(this.plan, this.#outstanding, this.owner, true);
    call.handle.catch(() => undefined);
    call.#start(() => this.draft);
  }

  /** The handle calls this as it settles. */
  end(type: 'done' | 'error' | 'abort', result: unknown): void {
    const cleanups = this.#cleanups ?? [];
    this.#cleanups = undefined;
    untracked(() => {
      this.#outstanding.change('delete', this);
      for (const cleanup of cleanups) this.plan.source.runtime.guard(cleanup);
      this.note(type, type === 'done' ? undefined : result);
    });
  }

  #start(build: () => Draft): void {
    let refusal: { error: unknown } | undefined;
    try {
      this.draft = build();
    } catch (error) {
      refusal = { error };
    }
    this.#outstanding.change('add', this);
    this.note('start');
    try {
      this.#attach();
      if (refusal) throw refusal.error;
      if (!this.ended) this.#send();
    } catch (error) {
      this.reject(error);
    }
  }

  /** Connects all that can abort the call. One of them may do so at once. */
  #attach(): void {
    const { runtime, httpHost } = this.plan.source;
    const abort = (): void =>
      this.handle.abort(new AbortError('Its injector was destroyed', 'destroyed'));
    for (const signal of this.plan.signals) this.handle.listen(signal);
    this.owner.collect(this.handle);
    if (httpHost.destroyed || runtime.lifetime.destroyed) abort();
    else if (httpHost !== runtime.lifetime) {
      const forget = httpHost.onDestroy(abort);
      this.onEnd(() => httpHost.destroyed || forget());
    }
  }

  #send(): void {
    const subscription = this.plan.run(this).subscribe({
      next: (event) => this.#receive(event),
      error: (error: unknown) => this.#answered || this.reject(error),
      complete: () =>
        this.#answered ||
        this.reject(
          new Error(
            `${this.plan.where} ended with no response. An interceptor must emit one or throw.`,
          ),
        ),
    });
    if (!subscription.closed) this.onEnd(() => subscription.unsubscribe());
  }

  #receive(event: HttpEvent<unknown>): void {
    if (this.#answered || this.ended) return;
    try {
      if (event.type === HttpEventType.Response) {
        this.#answered = true;
        const result = this.background ? undefined : readResponse(this.plan, event);
        if (!isThenable(result)) return this.resolve(result);
        this.onEnd(this.plan.source.runtime.pendingTasks.add());
        // Not `resolve(result)`: a timeout must still be able to reject.
        result.then(this.resolve, this.reject);
      } else if ('loaded' in event && !this.background) {
        this.plan.options.onProgress?.(event);
      }
    } catch (error) {
      this.reject(error);
    }
  }
}
