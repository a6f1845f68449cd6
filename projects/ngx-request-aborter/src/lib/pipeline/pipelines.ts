import { inject, Injectable } from '@angular/core';
import type { Handler, Policy, PolicyRequest } from '../contract/policy';
import { REQUEST_LIMIT } from '../contract/request-limit';
import { Invalidations } from '../invalidation/invalidations';
import type { RequestOptions } from '../options/request-options';
import { OwnerTree } from '../owners/owner-tree';
import { runInBackground } from '../owners/run-in-background';
import { cachePolicy } from '../policies/cache/cache-policy';
import { CacheStore } from '../policies/cache/cache-store';
import {
  afterInvalidationPolicy,
  invalidatePolicy,
} from '../policies/invalidate/invalidate-policy';
import { attemptTimeoutPolicy } from '../policies/retry/attempt-timeout-policy';
import { retryPolicy } from '../policies/retry/retry-policy';
import { sharePolicy } from '../policies/share/share-policy';
import { SharedReads } from '../policies/share/shared-reads';
import { timeoutPolicy } from '../policies/timeout/timeout-policy';
import { copy } from '../values/copy';
import { type KeyParts, requestKeys } from './request-key';

/** What holds for all the requests of one pipeline. */
export interface PipelineSettings {
  readonly options: Omit<RequestOptions, 'headers' | 'params'>;
  /** Each warning is given once for this object. */
  readonly action: object;
  readonly isRead: boolean;
}

/** What a resource, or a `requestContext`, brings to its pipelines. */
export interface PipelineParts<Request> {
  /** The cache name, unless the options give one. */
  readonly name: string;
  /** The names that a write invalidates. The pipeline adds its own. */
  readonly cacheNames: Set<string>;
  /** Whether its answers may go to storage. */
  readonly mayPersist: boolean;
  /** Makes what tells identical reads. It is called only if they are cached or shared. */
  readonly keys: () => (request: Request) => string | undefined;
  /** Made by the resource, which keeps the lanes. */
  readonly overlap?: Policy;
}

type Step = Policy | false | 0 | undefined;

/** Puts policies in their order, and gives each the state that it needs. */
@Injectable({ providedIn: 'root' })
export class Pipelines {
  readonly tree = inject(OwnerTree);
  readonly #invalidations = inject(Invalidations);
  readonly #caches = inject(CacheStore);
  readonly #sharedReads = inject(SharedReads);
  readonly #limit = inject(REQUEST_LIMIT, { optional: true });
  readonly #ids = new WeakMap<object, number>();
  #lastId = 0;

  /** The way from a caller to `send`. A policy that is not asked for is not on it. */
  assemble<Request extends PolicyRequest>(
    settings: PipelineSettings,
    { name: defaultName, cacheNames, mayPersist, keys, overlap }: PipelineParts<Request>,
    send: Handler<Request>,
  ): Handler<Request> {
    const { options, action, isRead } = settings;
    const { timeout, priority } = options;
    const invalidations = this.#invalidations;
    const retry = typeof options.retry === 'number' ? { count: options.retry } : options.retry;
    const given = options.cache === true ? {} : options.cache || undefined;
    const name = given?.name ?? defaultName;
    const cache = isRead && !given?.disabled && given;
    const joins = isRead && (options.share ?? (!!cache || options.overlap === 'latest'));
    const keyOf = (cache || joins) && keys();
    cacheNames.add(name);

    const steps: Step[] = [
      timeout && timeoutPolicy(timeout),
      overlap,
      isRead
        ? afterInvalidationPolicy(invalidations, name)
        : invalidatePolicy(invalidations, cacheNames, [options.invalidates ?? []].flat()),
      cache &&
        cachePolicy(this.#caches, cache, {
          name,
          action,
          mayPersist,
          needsHeaders:
            options.observe === 'response' || (options.transformResponse?.length ?? 0) > 1,
          revalidate: (request: Request) =>
            runInBackground(request.caller, (caller) =>
              chain({ ...request, caller, waiters: caller }),
            ),
        }),
      keyOf && sharePolicy(this.#sharedReads, { name, joins, isUrgent: priority === 'high' }),
      !!options.retry && retry && retryPolicy(retry, this.tree.host.pendingTasks),
      this.#limit?.(priority),
      retry?.attemptTimeout && attemptTimeoutPolicy(retry.attemptTimeout),
    ];
    const chain: Handler<Request> = steps.reduceRight(
      (next: Handler<Request>, step) => (step ? (request) => step(request, next) : next),
      send,
    );

    const { reads } = invalidations;
    const mayWait = isRead || options.overlap === 'queue' || options.retry || this.#limit;
    return (request) => {
      // A request that is sent later must carry the body as it was at the call.
      if (request.body && mayWait) request.body = copy(request.body);
      if (keyOf) request.key = keyOf(request);
      if (options.refresh) request.refresh = true;
      if (isRead && reads.observed) reads.next({ request, names: [name, defaultName] });
      return chain(request);
    };
  }

  /** @param client - Another `HttpClient` than the root's. */
  keysFor(parts: KeyParts, client?: object): (request: PolicyRequest) => string | undefined {
    return requestKeys(parts, client ? this.#idOf(client) : 0, this.#idOf);
  }

  /** A number that stands for an object in keys, until the page is loaded again. */
  readonly #idOf = (object: object): number => {
    const id = this.#ids.get(object) ?? ++this.#lastId;
    this.#ids.set(object, id);
    return id;
  };
}
