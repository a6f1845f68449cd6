import type { HttpEvent, HttpHeaders } from '@angular/common/http';
import type { Observable } from 'rxjs';
import type { CacheOptions } from '../options/request-options';
import type { RequestKind } from '../owners/tracked-request';
import type { PipelineSetup, Policy, PolicyFactory } from './policy';

export type HttpEvents = Observable<HttpEvent<unknown>>;
export type HttpPolicy = Policy<HttpEvent<unknown>>;
export type HttpPolicyFactory = PolicyFactory<HttpEvent<unknown>, HttpSetup>;

/** What holds for all the HTTP requests of one pipeline. */
export interface HttpSetup extends PipelineSetup {
  readonly kind: RequestKind;
  readonly method: string;
  readonly headers: HttpHeaders;
  /** Its `HttpClient`, unless that is the root's. */
  readonly otherClient?: object;
  /** The resource's URL template, which names its cache unless the options do. */
  readonly resourceName: string;
  /** The caches of all the resource's actions. Its writes invalidate them. */
  readonly cacheNames: Set<string>;
}

/** How the options let one answer serve several reads. Several policies go by this. */
export function reuseOf({ options, isRead, resourceName }: HttpSetup) {
  const given: CacheOptions | undefined = options.cache === true ? {} : options.cache || undefined;
  const cache = isRead && !given?.disabled ? given : undefined;
  return {
    cacheName: given?.name ?? resourceName,
    /** Set if answers are cached. */
    cache,
    /** Whether a read joins an identical one that is in flight. */
    joins: isRead && (options.share ?? (!!cache || options.overlap === 'latest')),
  };
}
