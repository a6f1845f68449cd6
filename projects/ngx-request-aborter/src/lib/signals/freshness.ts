import type { Injector } from '@angular/core';
import type { PolicyRequest } from '../contract/policy';
import { Invalidations } from '../invalidation/invalidations';
import { SharedReads } from '../policies/share/shared-reads';
import type { Kept, Loaded } from './loaded';

/** How new a resource's value is, and how new the next must be, on the clock of `Invalidations`. */
export class Freshness {
  readonly #clock: Invalidations;
  readonly #sharedReads: SharedReads;
  readonly #subject: () => object;
  /** Not on the value, which may go into a server's page, away from its clock. */
  readonly #began = new WeakMap<object, number>();
  #demand?: { readonly subject: object; readonly since: number };
  #lastEnd = 0;

  /** @param subject - A demand lapses when this changes. */
  constructor(injector: Injector, subject: () => object) {
    this.#clock = injector.get(Invalidations);
    this.#sharedReads = injector.get(SharedReads);
    this.#subject = subject;
  }

  now(): number {
    return this.#clock.now();
  }

  stamp<T>(loaded: Loaded<T>, began: number): Loaded<T> {
    if (loaded.kept) this.#began.set(loaded.kept, began);
    return loaded;
  }

  /** When the load that gave this value began. */
  beganOf(kept?: Kept<unknown>): number {
    return (kept && this.#began.get(kept)) ?? 0;
  }

  /**
   * Makes loads ask the server, until one has brought a value. A poll knows of no change, so it may
   * join any read that began after the last load: panels that poll together then cost one request.
   */
  demand(isPoll = false): void {
    const since = Math.max(isPoll ? this.#lastEnd : this.now(), this.#since() ?? 0);
    this.#demand = { subject: this.#subject(), since };
  }

  /** Keeps a read from the cache, and from a shared read that began before `since`. */
  enforce(request: PolicyRequest, since = this.#since()): void {
    const { key } = request;
    if (since === undefined || !key) return;
    const { byKey } = this.#sharedReads;
    request.refresh = true;
    if ((byKey.get(key)?.began ?? since) < since) byKey.delete(key);
  }

  onEnd(began: number, hasValue: boolean): void {
    this.#lastEnd = this.now();
    if (hasValue && began > (this.#demand?.since ?? 0)) this.#demand = undefined;
  }

  #since(): number | undefined {
    const demand = this.#demand;
    return demand && demand.subject === this.#subject() ? demand.since : undefined;
  }
}
