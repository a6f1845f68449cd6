import { inject, Injectable, type Signal } from '@angular/core';
import { AbortError, type MagicAborter } from 'ngx-request-aborter/core';
import {
  type Activity,
  CacheStore,
  ClearedError,
  OwnerTree,
  pendingOf,
  type RequestEvent,
  show,
  type TrackedRequest,
} from 'ngx-request-aborter/private';
import { filter, map, type Observable } from 'rxjs';
import type {
  AbortableResource,
  CheckedResource,
  PlainResourceConfig,
  ResourceConfig,
} from './create-resource/abortable-resource';
import type { OnlyKnown, PlainResult } from './create-resource/call-types';
import { createHttpRequester } from './create-resource/create-http-requester';
import { createResource } from './create-resource/create-resource';
import type { HttpRequester, HttpRequesterConfig } from './create-resource/http-requester';

/**
 * Makes resources and requesters whose calls have owners. It needs no set-up beyond `HttpClient`.
 *
 * A resource uses the `HttpClient` of the injection context that created it, or else the root's. To
 * interceptors, a call completes after its response, and an abort is an unsubscribe.
 *
 * - An interceptor that does not complete, such as `token$.pipe(switchMap(…))`, is unsubscribed
 *   right after the response, so the next token sends nothing again.
 * - If an interceptor answers a read before anything is sent, the caller gets that answer, and the
 *   read runs on under its owner until the next response.
 * - When a route's own client is destroyed with its fetch backend, its reads are aborted, and so
 *   are the writes that it has sent.
 *
 * @example
 * ```ts
 * const api = inject(RequestAborterService).createResource({ url: '/api/servers/:id' });
 * const servers = await api.query(); // aborted if its component or page goes
 * ```
 */
@Injectable({ providedIn: 'root' })
export class RequestAborterService {
  readonly #tree = inject(OwnerTree);
  // Through the store, so that it exists: `cache.clear()` must reach records that nothing has read.
  readonly #invalidations = inject(CacheStore).invalidations;

  /**
   * The top of the owner tree. Aborting it does what `abortAll()` does, and aborts all that scopes
   * collected. Like `abortAll()`, it leaves alone a plain request that did not ask for aborts.
   */
  readonly root: MagicAborter = this.#tree.root;

  /** How many calls, streams, tasks, jobs and plain requests are pending in the whole app. */
  readonly pending: Signal<number> = pendingOf(this.#tree.requests);

  /** What happens to every call. It completes when the app is destroyed. */
  readonly events: Observable<RequestEvent> = this.#tree.events.activity.pipe(
    filter(({ request }) => !request.background),
    map(toRequestEvent),
  );

  /**
   * The app's caches. A read that is pending when its cache is emptied is not stored.
   *
   * The invalidations of 1,000 names are remembered. Past that they are forgotten, and every cached
   * read asks the server once more.
   */
  readonly cache = {
    /** Empties the cache of that name, in memory and in storage. */
    invalidate: (name: string): void => {
      if (typeof name !== 'string') {
        throw new TypeError(`invalidate() needs a cache's name, but got ${show(name)}.`);
      }
      this.#invalidations.invalidate(name);
    },
    /**
     * Empties every cache, in memory and in storage. Without `withTabSync()`, other tabs keep their
     * memory and `sessionStorage`.
     */
    clear: (): void => this.#invalidations.invalidate(),
  };

  // Each of the next two has a signature with no defaults first. On a config with an untyped callback,
  // the compiler would try the default of `Config`, which refuses `responseType` and `observe`.

  /**
   * Creates a set of actions on one URL template. Called in a component's injection context, its
   * calls belong to that component. Throws if the config is bad.
   *
   * @example
   * ```ts
   * const api = inject(RequestAborterService).createResource({
   *   url: '/api/servers/:id',
   *   schema: typed<{ name: string }>(),
   * });
   * const server = await api.get({ id: 7 });
   * await api.update({ id: 7 }, { ...server, name: 'web-2' });
   * ```
   */
  createResource<T, const Config extends ResourceConfig>(
    config: Config & NoInfer<CheckedResource<Config>>,
  ): AbortableResource<T, Config>;
  /**
   * Creates a set of actions on one URL template, whose items have the type `T`. Called in a
   * component's injection context, its calls belong to that component. Throws if the config is bad.
   *
   * @example
   * ```ts
   * const api = inject(RequestAborterService).createResource<{ name: string }>({
   *   url: '/api/servers/:id',
   * });
   * const server = await api.get({ id: 7 });
   * ```
   */
  createResource<T = unknown, const Config extends ResourceConfig = PlainResourceConfig>(
    config: Config & NoInfer<CheckedResource<Config>>,
  ): AbortableResource<T, Config>;
  createResource(config: ResourceConfig): object {
    return createResource(this.#tree, config);
  }

  /**
   * Creates a requester for one URL template and method. Throws if the config is bad.
   *
   * @example
   * ```ts
   * const restart = inject(RequestAborterService).createHttpRequester({
   *   url: '/api/servers/:id/restart',
   *   method: 'POST',
   * });
   * await restart.execute({ id: 7 }, { force: true }, { by: 'admin' }); // path, query, body
   * ```
   */
  createHttpRequester<T, const Config extends HttpRequesterConfig>(
    config: Config & NoInfer<OnlyKnown<Config, HttpRequesterConfig>>,
  ): HttpRequester<T, Config>;
  /**
   * Creates a requester whose result has the type `T`; a URL alone is a GET. Throws if the config is
   * bad.
   *
   * @example
   * ```ts
   * const load = inject(RequestAborterService).createHttpRequester<number[]>('/api/servers/:id/cpu');
   * const samples = await load.execute({ id: 7 });
   * ```
   */
  createHttpRequester<
    T = unknown,
    const Config extends HttpRequesterConfig = HttpRequesterConfig & PlainResult,
  >(
    config: string | (Config & NoInfer<OnlyKnown<Config, HttpRequesterConfig>>),
  ): HttpRequester<T, Config>;
  createHttpRequester(config: HttpRequesterConfig | string): object {
    return createHttpRequester(this.#tree, config);
  }

  /**
   * For a Cancel button: aborts the app's reads, and stops the loads of every `requestResource`.
   * Writes go on, as do calls with `abortOnLeave: false` or `scope: 'app'`, such as a token
   * refresh.
   *
   * - A load that waits for such a call runs to its end, if its loader returned the call or a
   *   `then` on it, or gave it the signal.
   * - Of plain reads, it ends those with `onLeave: 'abort'` or a `scope`.
   * - It does not end polling, nor what a scope has collected.
   * - It calls off a `reload()` or new params that wait for their turn, as the other aborts do.
   *   Params that were set in the same tick still load, and so does a resource that waits because a
   *   write has outdated it.
   *
   * @example
   * ```ts
   * const aborter = inject(RequestAborterService);
   * const onCancel = () => aborter.abortReads();
   * ```
   */
  abortReads(reason: unknown = new AbortError('Aborted all reads')): void {
    this.#tree.abort(reason, 'reads');
  }

  /**
   * Aborts every pending call in the app, writes too, and stops the loads of every
   * `requestResource`. Of plain requests, it ends those with `onLeave: 'abort'`, a `scope` or a
   * `signal`. For a Cancel button, use `abortReads()`.
   *
   * @example
   * ```ts
   * const aborter = inject(RequestAborterService);
   * const onSwitchAccount = () => aborter.abortAll();
   * ```
   */
  abortAll(reason: unknown = new AbortError('Aborted all')): void {
    this.#tree.abort(reason);
  }

  /**
   * For a logout: `abortAll()` and `cache.clear()`. It also fails the plain reads with `onLeave:
   * 'abort'` or `'yield'`, so that none goes out later with the old user's token.
   *
   * @example
   * ```ts
   * const aborter = inject(RequestAborterService);
   * const onLogout = () => aborter.abortAndClear();
   * ```
   */
  abortAndClear(): void {
    this.abortAll(new ClearedError('Aborted all'));
    this.cache.clear();
  }
}

/** The event holds on to nothing of the request. */
function toRequestEvent({ type, request, detail }: Activity<TrackedRequest>): RequestEvent {
  const { id, method, url, ownerName } = request;
  const event = { type, id, method, url, owner: ownerName, time: Date.now() };
  if (type === 'abort') return Object.assign(event, { reason: detail });
  const isFailure = type === 'error' || type === 'cancel-error';
  return isFailure ? Object.assign(event, { error: detail }) : event;
}
