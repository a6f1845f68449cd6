import { inject, Injectable } from '@angular/core';
import type { Handler, Policy, PolicyRequest } from '../contract/policy';
import { REQUEST_LIMIT } from '../contract/request-limit';
import { Invalidations } from '../invalidation/invalidations';
import type { RequestOptions } from '../options/request-options';
import { OwnerTree } from '../owners/owner-tree';
import { cachePolicy } from '../policies/cache/cache-policy';
import { CacheStore } from '../policies/cache/cache-store';
import { saysNoStore } from '../policies/cache/says-no-store';
import { invalidatePolicy } from '../policies/invalidate/invalidate-policy';
import { attemptTimeoutPolicy } from '../policies/retry/attempt-timeout-policy';
import { retryPolicy } from '../policies/retry/retry-policy';
import { sharePolicy } from '../policies/share/share-policy';
import { SharedReads } from '../policies/share/shared-reads';
import { timeoutPolicy } from '../policies/timeout/timeout-policy';
import { copy } from '../values/copy';
import { type KeyParts, requestKeys } from './request-key';

/** What holds for all the requests of one pipeline. */
export interface PipelineSettings extends KeyParts {
  readonly options: Omit<RequestOptions, 'headers' | 'params'>;
  /** The method and the URL, for errors. */
  readonly where: string;
  /** Each warning is given once for this object. */
  readonly action: object;
  readonly isRead: boolean;
}

/** What it has in common with the other pipelines of its resource. */
export interface ResourceState {
  /** The cache name, unless the options give one. */
  readonly name: string;
  /** The names that a write invalidates. The pipeline adds its own. */
  readonly cacheNames: Set<string>;
  /** Another `HttpClient` than the root's. It is known by identity, which a reload does not keep. */
  readonly client?: object;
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
  readonly #limit = inject(REQUEST_LIMIT);
  readonly #ids = new WeakMap<object, number>();
  #lastId = 0;

  /** The way from a caller to `send`. A policy that is not asked for is not on it. */
  assemble<Request extends PolicyRequest>(
    settings: PipelineSettings,
    { name: defaultName, cacheNames, client, overlap }: ResourceState,
    send: Handler<Request>,
  ): Handler<Request> {
    const { options, where, action, isRead } = settings;
    const { timeout, priority } = options;
    const retry = typeof options.retry === 'number' ? { count: options.retry } : options.retry;
    const given = options.cache === true ? {} : options.cache || undefined;
    const name = given?.name ?? defaultName;
    const cache = isRead && !given?.disabled && given;
    const joins = isRead && (options.share ?? (!!cache || options.overlap === 'latest'));
    const keyOf =
      (cache || joins) && requestKeys(settings, client ? this.#idOf(client) : 0, this.#idOf);
    const limit = this.#limit;
    cacheNames.add(name);

    const steps: Step[] = [
      timeout && timeoutPolicy(timeout, where),
      overlap,
      !isRead &&
        invalidatePolicy(this.#invalidations, cacheNames, [options.invalidates ?? []].flat()),
      cache &&
        cachePolicy(this.#caches, cache, {
          name,
          where,
          action,
          mayPersist: !client && options.httpCache !== 'no-store' && !saysNoStore(settings.headers),
          needsHeaders:
            options.observe === 'response' || (options.transformResponse?.length ?? 0) > 1,
          revalidate: (request: Request) =>
            request.caller.inBackground((caller) => chain({ ...request, caller, waiters: caller })),
        }),
      keyOf && sharePolicy(this.#sharedReads, { name, joins, isUrgent: priority === 'high' }),
      !!options.retry && retry && retryPolicy(retry, this.tree.host.pendingTasks),
      // Looked up for each request: an initializer may create a resource before it is installed.
      (request, next) => limit.policyFor?.(priority)(request, next) ?? next(request),
      retry?.attemptTimeout && attemptTimeoutPolicy(retry.attemptTimeout, where),
    ];
    const chain: Handler<Request> = steps.reduceRight(
      (next: Handler<Request>, step) => (step ? (request) => step(request, next) : next),
      send,
    );

    const mayWait = isRead || options.overlap === 'queue' || options.retry;
    return (request) => {
      // A request that is sent later must carry the body as it was at the call.
      if (request.body && (mayWait || limit.policyFor)) request.body = copy(request.body);
      if (keyOf) request.key = keyOf(request);
      if (options.refresh) request.refresh = true;
      if (isRead) this.#invalidations.onRead?.(request, name, defaultName);
      return chain(request);
    };
  }

  /** A number that stands for an object in keys, until the page is loaded again. */
  readonly #idOf = (object: object): number => {
    const id = this.#ids.get(object) ?? ++this.#lastId;
    this.#ids.set(object, id);
    return id;
  };
}
