import { type Abortable, AbortError, MagicAborter } from 'ngx-request-aborter/core';
import type { AppHost } from '../host/app-host';
import type { Departure } from './departure';

/** What a scope needs of the tree that it is in. */
export interface ScopeTree {
  readonly host: AppHost;
  readonly pages?: { sync(): void };
  /** Stops every load and every request. */
  abort(reason: unknown): void;
}

/** Something collected that an automatic abort may have to pass over, such as a write. */
export interface Survivor {
  ɵsurvives(reason: AbortError): boolean;
}

/** A node of the app's owner tree. `abort()` stops everything, and `leave()` lets writes go on. */
export class Scope extends MagicAborter implements Survivor {
  /** Catches up with the router and the view. */
  readonly #sync: () => void;
  readonly #tree: ScopeTree;
  /** Set once it has been left for good. */
  closedBy?: AbortError;
  /** How many times its page has gone. A change of parameters that keeps it does not count. */
  removals = 0;

  /** @param closeIfGone - Runs before every use, for an owner whose end no event tells in time. */
  constructor(
    tree: ScopeTree,
    readonly kind: 'app' | 'route' | 'component' | 'navigation',
    readonly name: string,
    closeIfGone?: () => void,
  ) {
    super();
    this.#tree = tree;
    this.#sync = () => {
      tree.pages?.sync();
      closeIfGone?.();
    };
  }

  override get signal(): AbortSignal {
    this.#sync();
    return this.closedBy ? AbortSignal.abort(this.closedBy) : super.signal;
  }

  override collect<T extends Abortable>(operation: T): T {
    this.#sync();
    const reason = this.closedBy;
    if (!reason || this.#outlives(operation, reason)) return super.collect(operation);
    operation.abort(reason);
    return operation;
  }

  override addChildAborter(child: MagicAborter): void {
    this.#sync();
    super.addChildAborter(child);
    if (this.closedBy) child.ɵsweep(this.closedBy, this.#spares(this.closedBy));
  }

  override onAbort(listener: (reason: unknown) => void): () => void {
    this.#sync();
    return super.onAbort(listener);
  }

  override onAborted(listener: (reason: unknown) => void): () => void {
    this.#sync();
    return super.onAborted(listener);
  }

  override abort(reason: unknown = new AbortError()): void {
    try {
      super.abort(reason);
    } finally {
      // A write can outlive its place in the tree, and the root must still reach it.
      if (this.kind === 'app') this.#tree.abort(reason);
    }
  }

  override ɵrevive(): void {
    this.#sync();
    if (!this.closedBy) super.ɵrevive();
  }

  /** A parent's automatic abort skips a child route, whose visit is ended separately. */
  ɵsurvives(): boolean {
    return this.kind === 'route';
  }

  /** The automatic abort. */
  leave(reason: AbortError, departure?: Departure): void {
    if (departure !== 'reused') this.removals++;
    this.#tree.host.guard(() => this.ɵsweep(reason, this.#spares(reason)));
  }

  /** Leaves for good: what is collected later is aborted at once. */
  close(reason: AbortError): void {
    this.closedBy = reason;
    this.leave(reason);
  }

  #spares(reason: AbortError): (item: Abortable) => boolean {
    return (item) => this.#outlives(item, reason);
  }

  #outlives(item: Abortable, reason: AbortError): boolean {
    if (this.#tree.host.lifetime.destroyed) return false;
    return !!(item as Partial<Survivor>).ɵsurvives?.(reason);
  }
}
