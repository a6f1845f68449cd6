import { inject, Injectable, type Signal } from '@angular/core';
import { AbortError, type MagicAborter } from 'ngx-request-aborter/core';
import { filter, map, type Observable } from 'rxjs';
import { type RequestEvent, toRequestEvent } from './call/activity';
import type {
  AbortableResource,
  CheckedResource,
  PlainResourceConfig,
  ResourceConfig,
} from './faces/abortable-resource';
import type { OnlyKnown, PlainResult } from './faces/call-types';
import { createHttpRequester } from './faces/create-http-requester';
import { createResource } from './faces/create-resource';
import type { HttpRequester, HttpRequesterConfig } from './faces/http-requester';
import { show } from './options/show';
import { RUNTIME } from './runtime';

/** Makes resources and requesters whose calls have owners. It needs no set-up beyond `HttpClient`. */
@Injectable({ providedIn: 'root' })
export class RequestAborterService {
  readonly #runtime = inject(RUNTIME);

  /** The top of the owner tree. Aborting it stops every request and all that scopes collected. */
  readonly root: MagicAborter = this.#runtime.root;

  /** How many calls are pending in the whole app. */
  readonly pending: Signal<number> = this.#runtime.calls.pending;

  /** What happens to every call. It completes when the app is destroyed. */
  readonly events: Observable<RequestEvent> = this.#runtime.activity.pipe(
    filter(({ call }) => !call.background),
    map(toRequestEvent),
  );

  /** The app's caches. A read that is pending when its cache is emptied is not stored. */
  readonly cache = {
    /** Empties the cache of that name, in memory and in storage. */
    invalidate: (name: string): void => {
      if (typeof name !== 'string') {
        throw new TypeError(`invalidate() needs a cache's name, but got ${show(name)}.`);
      }
      this.#runtime.caches.invalidate(name);
    },
    /** Empties every cache, in memory and in storage. */
    clear: (): void => this.#runtime.caches.invalidate(),
  };

  /**
   * Creates a set of actions on one URL template. Called in a component's injection context, its
   * calls belong to that component. Throws if the config is bad.
   */
  createResource<T = unknown, const Config extends ResourceConfig = PlainResourceConfig>(
    config: Config & NoInfer<CheckedResource<Config>>,
  ): AbortableResource<T, Config> {
    return createResource(this.#runtime, config) as AbortableResource<T, Config>;
  }

  /** Creates a requester for one URL template and method; a URL alone is a GET. Throws if the config is bad. */
  createHttpRequester<
    T = unknown,
    const Config extends HttpRequesterConfig = HttpRequesterConfig & PlainResult,
  >(
    config: string | (Config & NoInfer<OnlyKnown<Config, HttpRequesterConfig>>),
  ): HttpRequester<T, Config> {
    return createHttpRequester(this.#runtime, config) as HttpRequester<T, Config>;
  }

  /** Aborts every pending call in the app, writes too. */
  abortAll(reason: unknown = new AbortError('Aborted all')): void {
    this.#runtime.calls.abort(reason);
  }
}
