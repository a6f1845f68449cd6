import { DestroyRef, ElementRef, inject, type ResourceLoaderParams } from '@angular/core';
import { AbortablePromise, AbortError } from 'ngx-request-aborter/core';
import { APP_START, type Origin, OwnerTree } from 'ngx-request-aborter/private';
import { type CallWatcher, CallWatchers } from './call-watchers';
import type { ResourceRoute } from './resource-route';
import { RunningLoad } from './running-load';

/** What the calls of one load must know. */
export interface LoadPlan {
  readonly origin: Origin;
  /** If set, its reads bypass the cache and take no answer from before this moment. */
  readonly notBefore?: number;
  /** Whether it replaces a value. Hydration would give that value once more. */
  readonly isReload: boolean;
  readonly live?: CallWatcher;
}

/** Calls a resource's loader with a signal of our own, follows the calls that it makes, and stops it. */
export class LoaderRunner {
  readonly #tree = inject(OwnerTree);
  readonly #owner = inject(DestroyRef);
  readonly #element = inject<ElementRef<object>>(ElementRef, { optional: true });
  readonly #watchers = inject(CallWatchers);
  #running?: RunningLoad;
  #wasSpared = false;
  #isInLoader = false;

  constructor(readonly route: ResourceRoute) {}

  /** Whether a load's signal can still be fired. */
  get hasLoad(): boolean {
    return !!this.#running;
  }

  /** Whether one of the service's aborts passes over it. Between loads it goes by the last one. */
  isSpared(only?: 'reads'): boolean {
    // A loader that begins by aborting everything does not mean itself.
    return this.#isInLoader || (!!only && (this.#running?.isSpared ?? this.#wasSpared));
  }

  run<P>(
    loader: ((context: ResourceLoaderParams<P>) => unknown) | undefined,
    context: ResourceLoaderParams<P>,
    { origin, notBefore, isReload, live }: LoadPlan,
  ): AbortablePromise<unknown> {
    const load = (this.#running = new RunningLoad(this.#tree.events.lastId));
    const abortSignal = load.signal;
    context.abortSignal.addEventListener('abort', () => {
      if (this.#running !== load) return;
      if (this.#owner.destroyed) this.leave();
      else this.stop(new AbortError('Aborted', 'superseded'));
    });

    const freshness = {
      notBefore: notBefore || (isReload ? APP_START : 0),
      refresh: !!notBefore,
      reachesServer: !!notBefore,
    };
    const ofReads: CallWatcher[] = [{ onRead: () => freshness }, ...(live ? [live] : [])];
    const ofOwnCalls: CallWatcher = {
      onEvent: ({ type, request }) => {
        if (request.outcome) load.requests.delete(request);
        if (type !== 'start') return;
        load.requests.add(request);
        this.route.onCall(request.settings);
        request.noteOrigin(origin);
      },
    };
    const callLoader = (): unknown => {
      this.#isInLoader = true;
      try {
        return this.route.run(() => loader?.({ ...context, abortSignal }));
      } finally {
        this.#isInLoader = false;
      }
    };
    const result = this.#watchers.watch(callLoader, [ofOwnCalls, ...ofReads], abortSignal);
    const handle = load.follow(result);
    this.#wasSpared = load.isSpared;
    if (result instanceof AbortablePromise) return handle;
    // A native promise may be waiting for a plain read that is yet to reach the library.
    const { ofUnclaimedReads } = this.#watchers;
    if (handle.ɵwatch(() => ofUnclaimedReads.delete(ofReads))) ofUnclaimedReads.add(ofReads);
    return handle;
  }

  stop(reason: unknown): void {
    this.take()?.stop(reason);
  }

  /** The resource is destroyed. */
  leave(): void {
    const element = this.#element?.nativeElement;
    const component = element && this.#tree.componentScopes.get(element);
    this.take()?.leave(new AbortError('Aborted', 'destroyed'), component);
  }

  /** The load is over, so its signal must no longer fire. */
  finish(): void {
    this.#running = undefined;
  }

  /** Gives up the running load, for the caller to stop. */
  take(): RunningLoad | undefined {
    // If a navigation is the cause, that is the reason the handle should get.
    this.#tree.pages?.sync();
    const load = this.#running;
    this.#running = undefined;
    return load;
  }
}
