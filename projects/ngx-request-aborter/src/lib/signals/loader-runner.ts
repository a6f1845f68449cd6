import { DestroyRef, type Injector, type ResourceLoaderParams } from '@angular/core';
import { AbortablePromise, AbortError } from 'ngx-request-aborter/core';
import { OwnerTree } from '../owners/owner-tree';
import type { Freshness } from './freshness';
import { LoaderCalls, type LoadListener } from './loader-calls';
import type { ResourceRoute } from './resource-route';

/** Calls a resource's loader with a signal of our own, follows the calls that it makes, and stops it. */
export class LoaderRunner {
  readonly #tree: OwnerTree;
  readonly #owner: DestroyRef;
  readonly #calls: LoaderCalls;
  readonly #route: ResourceRoute;
  readonly #freshness: Freshness;
  #running?: AbortController;

  constructor(injector: Injector, route: ResourceRoute, freshness: Freshness) {
    this.#tree = injector.get(OwnerTree);
    this.#owner = injector.get(DestroyRef);
    this.#calls = injector.get(LoaderCalls);
    this.#route = route;
    this.#freshness = freshness;
  }

  /** @param cause - Why it loads again, for the inspector. */
  run<P>(
    loader: ((context: ResourceLoaderParams<P>) => unknown) | undefined,
    context: ResourceLoaderParams<P>,
    cause: string | undefined,
    live: LoadListener | undefined,
  ): AbortablePromise<unknown> {
    const controller = (this.#running = new AbortController());
    const abortSignal = controller.signal;
    context.abortSignal.addEventListener('abort', () => {
      if (this.#running !== controller) return;
      this.stop(this.#owner.destroyed ? 'destroyed' : 'superseded');
    });

    const result = this.#calls.watch(
      () => this.#route.run(() => loader?.({ ...context, abortSignal })),
      abortSignal,
      {
        onEvent: (type, request, detail) => {
          if (type === 'start') {
            this.#route.onCall(request.terms);
            if (cause) request.cause = cause;
          }
          live?.onEvent(type, request, detail);
        },
        onRead: (request, name, template) => {
          this.#freshness.enforce(request);
          live?.onRead(request, name, template);
        },
      },
    );
    return AbortablePromise.from(result, abortSignal);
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
