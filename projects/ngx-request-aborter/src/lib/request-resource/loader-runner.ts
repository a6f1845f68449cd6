import { DestroyRef, inject, type ResourceLoaderParams } from '@angular/core';
import { AbortablePromise, AbortError } from 'ngx-request-aborter/core';
import { APP_START, OwnerTree } from 'ngx-request-aborter/private';
import { type CallWatcher, CallWatchers } from './call-watchers';
import type { ResourceRoute } from './resource-route';

/** What the calls of one load must know. */
export interface LoadPlan {
  /** Why it loads again, for the inspector. */
  readonly cause?: string;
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
  readonly #watchers = inject(CallWatchers);
  #running?: AbortController;

  constructor(readonly route: ResourceRoute) {}

  run<P>(
    loader: ((context: ResourceLoaderParams<P>) => unknown) | undefined,
    context: ResourceLoaderParams<P>,
    { cause, notBefore, isReload, live }: LoadPlan,
  ): AbortablePromise<unknown> {
    const controller = (this.#running = new AbortController());
    const abortSignal = controller.signal;
    context.abortSignal.addEventListener('abort', () => {
      if (this.#running !== controller) return;
      this.stop(this.#owner.destroyed ? 'destroyed' : 'superseded');
    });

    const freshness = {
      notBefore: notBefore || (isReload ? APP_START : 0),
      refresh: !!notBefore,
      reachesServer: !!notBefore,
    };
    const ofReads: CallWatcher[] = [{ onRead: () => freshness }, ...(live ? [live] : [])];
    const ofOwnCalls: CallWatcher = {
      onEvent: ({ type, request }) => {
        if (type !== 'start') return;
        this.route.onCall(request.settings);
        if (cause) request.noteCause(cause);
      },
    };
    const callLoader = () => this.route.run(() => loader?.({ ...context, abortSignal }));
    const result = this.#watchers.watch(callLoader, [ofOwnCalls, ...ofReads], abortSignal);
    const handle = AbortablePromise.from(result, abortSignal);
    if (result instanceof AbortablePromise) return handle;
    // A native promise may be waiting for a plain read that is yet to reach the library.
    const { ofUnclaimedReads } = this.#watchers;
    if (handle.ɵwatch(() => ofUnclaimedReads.delete(ofReads))) ofUnclaimedReads.add(ofReads);
    return handle;
  }

  stop(kind: AbortError['kind']): void {
    // If a navigation is the cause, that is the reason the handle should get.
    this.#tree.pages?.sync();
    this.#running?.abort(new AbortError('Aborted', kind));
  }

  /** The load is over, so its signal must no longer fire. */
  finish(): void {
    this.#running = undefined;
  }
}
