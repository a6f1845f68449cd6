import { HttpContext } from '@angular/common/http';
import { assertInInjectionContext, inject } from '@angular/core';
import {
  type CacheOptions,
  checkOptions,
  CONTEXT_OPTIONS,
  copyContext,
  injectComponentScope,
  OWNER_RULES,
  OwnerTree,
  type RequestOptions,
  rulesOf,
  type Scope,
  show,
} from 'ngx-request-aborter/private';
import { checkContextIsRead } from './check-set-up';
import { type ContextOptions, contextOptionsOf } from './context-options';
import { ON_LEAVE, type OnLeave } from './on-leave';
import { CONTEXT_POLICIES, policyRunner } from './run-policies';

const WHERE = 'requestContext';

const CONTEXT_RULES = /* @__PURE__ */ Object.assign(
  { onLeave: ON_LEAVE },
  OWNER_RULES,
  /* @__PURE__ */ rulesOf(CONTEXT_POLICIES),
);

/** Options of `requestContext`. All but `onLeave` mean what they mean on a resource. */
export interface RequestContextOptions extends Pick<
  RequestOptions,
  'signal' | 'safe' | 'timeout' | 'retry' | 'priority' | 'share' | 'refresh' | 'invalidates'
> {
  /**
   * The owner, as on a resource. With one, a read is aborted when that goes.
   *
   * @defaultValue the page
   */
  scope?: RequestOptions['scope'];
  /**
   * What happens to a read when its page is left. A `scope` means `'abort'`.
   *
   * @defaultValue the interceptor's
   */
  onLeave?: OnLeave;
  /**
   * Caches reads. A plain request has no resource to name its cache after.
   *
   * Unlike a resource's cache, it tells requests apart by the headers that interceptors have added.
   * A write with it empties that name.
   *
   * @defaultValue `false`
   */
  cache?: false | (CacheOptions & { name: string });
}

/**
 * An `HttpContext` that gives plain requests an owner or policies. It needs
 * `requestAborterInterceptor`, and can serve many requests. Throws if the options are bad.
 *
 * - Its `timeout` starts at the library's interceptor, so it cannot end a request that an earlier
 *   one never passes on. A retry repeats none of your interceptors.
 * - For `scope: 'component'`, call it in that component's injection context.
 * - A resource ignores it in its `context` option. Give the resource those options directly.
 * - If an interceptor adds it to a call, the call keeps its owner, and the options hold for each
 *   attempt. For a stream they hold until the headers are in, and nothing is cached or shared.
 *
 * @param context - Its entries are copied, and the options of an earlier `requestContext` too.
 *
 * @example
 * ```ts
 * const context = requestContext({ onLeave: 'abort', retry: 2 });
 * const servers = inject(HttpClient).get<string[]>('/api/servers', { context });
 * ```
 */
export function requestContext(options: RequestContextOptions, context?: HttpContext): HttpContext {
  checkContextOptions(options, context);
  const result = context ? copyContext(context) : new HttpContext();
  const earlier = contextOptionsOf(result);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const merged: Omit<ContextOptions, 'run'> & RequestContextOptions = {
    ...earlier,
    // Either of these replaces both, as they say the same thing.
    ...((options.scope || options.onLeave) && { scope: undefined, onLeave: undefined }),
    ...Object.fromEntries(given),
    component: options.scope === 'component' ? findComponent() : earlier?.component,
  };
  if (typeof ngDevMode === 'undefined' || ngDevMode) checkContextIsRead();
  const own: ContextOptions = { ...merged, run: policyRunner(merged) };
  return result.set(CONTEXT_OPTIONS, own);
}

function findComponent(): Scope {
  let component: Scope | undefined;
  try {
    assertInInjectionContext(requestContext);
    component = injectComponentScope(inject(OwnerTree));
  } catch {
    // Refused below, with the fix.
  }
  if (component) return component;
  throw new TypeError(
    `${WHERE}: scope "component" needs a component's injection context. Pass its injectAbortScope() instead.`,
  );
}

function checkContextOptions(options: RequestContextOptions, context: unknown): void {
  const refuse = (problem: string): never => {
    throw new TypeError(`${WHERE}: ${problem}.`);
  };
  checkOptions(options, WHERE, CONTEXT_RULES);
  const { onLeave, scope, cache } = options;
  if (scope && onLeave && onLeave !== 'abort') {
    refuse(`a "scope" means onLeave: "abort", so it cannot go with ${show(onLeave)}. Drop one`);
  }
  if (cache && typeof cache.name !== 'string') {
    refuse(`"cache" needs a name, as in cache: { name: 'servers' }`);
  }
  if (context != null && !(context instanceof HttpContext)) {
    refuse(`its second argument must be an HttpContext, but got ${show(context)}`);
  }
}
