import { AbortError } from './abort-error';
import { type Abortable, isAbortable } from './abortable';
import type { AbortablePromise } from './abortable-promise';

/** Options of `createMagicAborter`. */
export interface AborterOptions {
  /** Aborters that are aborted along with the new one. */
  children?: Iterable<MagicAborter>;
}

type Listener = (reason: unknown) => void;

/** Each registration is its own entry, so one remover never takes another's listener. */
function addListener(listeners: Set<Listener>, listener: Listener): () => void {
  const entry: Listener = (reason) => listener(reason);
  listeners.add(entry);
  return () => void listeners.delete(entry);
}

/**
 * Collects operations and other aborters, and aborts them all at once. It can be used again: an
 * abort keeps its children and listeners, and `collect` makes it live again.
 *
 * @example
 * ```ts
 * const aborter = new MagicAborter();
 * aborter.collect(api.get({ id: 1 }));
 * aborter.collect(api.get({ id: 2 }));
 * aborter.abort(); // stops both
 * ```
 */
export class MagicAborter {
  readonly #operations = new Set<Abortable>();
  readonly #children = new Set<MagicAborter>();
  readonly #parents = new Set<MagicAborter>();
  readonly #before = new Set<Listener>();
  readonly #after = new Set<Listener>();
  #controller?: AbortController;
  #aborting = false;
  #selfLive = true;
  /** Itself if live, plus its live children: kept as a count so that `aborted` needs no walk. */
  #liveParts = 1;

  constructor(options?: AborterOptions) {
    for (const child of options?.children ?? []) this.addChildAborter(child);
  }

  /** Whether this aborter and all its children are aborted. */
  get aborted(): boolean {
    return !this.#liveParts;
  }

  /** A signal that fires at the next abort. Reading it makes the aborter live again. */
  get signal(): AbortSignal {
    this.#setLive(true);
    return (this.#controller ??= new AbortController()).signal;
  }

  /** Keeps `operation` until the next abort, or until it settles if it is an `AbortablePromise`. */
  collect<T extends Abortable>(operation: T): T {
    if (!isAbortable(operation)) {
      throw new TypeError('collect() needs an abort() method. Wrap the value with toAbortable().');
    }
    this.#setLive(true);
    // Not `instanceof`, which would ship the promise to apps that use only aborters.
    const promise = operation as Partial<AbortablePromise<unknown>>;
    if (promise.ɵwatch?.(() => this.release(operation)) !== false) this.#operations.add(operation);
    return operation;
  }

  /** Forgets `operation` without aborting it. */
  release(operation: Abortable): void {
    this.#operations.delete(operation);
  }

  /** Makes `child` abort along with this aborter. Throws if that would make a cycle. */
  addChildAborter(child: MagicAborter): void {
    if (this.#children.has(child)) return;
    const lineage = new Set<MagicAborter>([this]);
    if (child.#children.size) {
      for (const aborter of lineage) aborter.#parents.forEach((parent) => lineage.add(parent));
    }
    if (lineage.has(child)) {
      throw new Error('This child would make a cycle: an aborter cannot contain itself.');
    }
    this.#children.add(child);
    child.#parents.add(this);
    if (!child.aborted) this.#count(1);
  }

  /** Lets `child` go without aborting it. */
  removeChildAborter(child: MagicAborter): void {
    if (!this.#children.delete(child)) return;
    child.#parents.delete(this);
    if (!child.aborted) this.#count(-1);
  }

  /** Calls `listener` at the start of every abort. Returns a function that removes it. */
  onAbort(listener: (reason: unknown) => void): () => void {
    return addListener(this.#before, listener);
  }

  /** Calls `listener` at the end of every abort. Returns a function that removes it. */
  onAborted(listener: (reason: unknown) => void): () => void {
    return addListener(this.#after, listener);
  }

  /**
   * Runs the `onAbort` listeners, aborts the operations in order and the children depth first, and
   * runs the `onAborted` listeners. One that throws stops no other: the errors are thrown at the
   * end in an `AggregateError`. It does nothing while `aborted` is true.
   */
  abort(reason?: unknown): void {
    if (!this.aborted) this.ɵsweep(reason === undefined ? new AbortError() : reason);
  }

  /** Not public API. */
  get ɵchildren(): ReadonlySet<MagicAborter> {
    return this.#children;
  }

  /** Not public API. Makes it live again, so that its listeners hear the next abort. */
  ɵrevive(): void {
    this.#setLive(true);
  }

  /** Not public API. An abort that passes over the operations and children that `spares` picks. */
  ɵsweep(reason: unknown, spares?: (item: Abortable) => boolean): void {
    const errors: unknown[] = [];
    const attempt = (step: Listener): void => {
      try {
        step(reason);
      } catch (error) {
        errors.push(error);
      }
    };
    const notify = (listeners: Set<Listener>): void => {
      for (const listener of [...listeners]) if (listeners.has(listener)) attempt(listener);
    };

    // The tree can be deeper than the call stack. An entry with a parent is yet to be entered.
    const stack: [aborter: MagicAborter, parent?: MagicAborter][] = [[this, this]];
    for (let entry; (entry = stack.pop());) {
      const [aborter, parent] = entry;
      if (!parent) {
        notify(aborter.#after);
        aborter.#aborting = false;
        continue;
      }
      const skipped = aborter !== this && (!parent.#children.has(aborter) || spares?.(aborter));
      if (skipped || aborter.aborted || aborter.#aborting) continue;

      aborter.#aborting = true;
      notify(aborter.#before);
      const controller = aborter.#controller;
      const operations = [...aborter.#operations];
      aborter.#controller = undefined;
      aborter.#setLive(false);
      for (const operation of operations) {
        if (spares?.(operation)) aborter.#setLive(true);
        else if (aborter.#operations.delete(operation)) attempt(() => operation.abort(reason));
      }
      controller?.abort(reason);

      stack.push([aborter]);
      for (const child of [...aborter.#children].reverse()) stack.push([child, aborter]);
    }
    if (errors.length) throw new AggregateError(errors, 'Some abort handlers threw.');
  }

  #setLive(live: boolean): void {
    if (this.#selfLive === live) return;
    this.#selfLive = live;
    this.#count(live ? 1 : -1);
  }

  #count(change: 1 | -1): void {
    const affected: MagicAborter[] = [this];
    for (const aborter of affected) {
      const before = aborter.aborted;
      aborter.#liveParts += change;
      if (aborter.aborted !== before) aborter.#parents.forEach((parent) => affected.push(parent));
    }
  }
}

/**
 * Creates a `MagicAborter`.
 *
 * @example
 * ```ts
 * const panel = createMagicAborter();
 * const page = createMagicAborter({ children: [panel] });
 * panel.collect(api.query());
 * page.abort(); // stops the panel's call too
 * ```
 */
export function createMagicAborter(options?: AborterOptions): MagicAborter {
  return new MagicAborter(options);
}
