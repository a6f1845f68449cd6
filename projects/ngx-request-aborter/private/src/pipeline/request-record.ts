import type { HttpContext } from '@angular/common/http';
import type { RequestEvent } from '../events/request-event';
import { ANY_ANSWER, type Freshness } from '../invalidation/freshness';
import type { RequestKind, TrackedRequest } from '../owners/tracked-request';
import { copy } from '../values/copy';

/**
 * One request on its way through the policies to the backend. Nobody changes a record: a policy
 * passes on a changed copy. Each field says who sets it.
 */
export interface RequestRecord {
  // Set by `createRecord`. For a request with a `requestContext`, `policyRunner` then takes `url`,
  // `body` and `context` from the `HttpRequest` that the app's interceptors passed on.

  readonly kind: RequestKind;
  /**
   * The request's live state: its owner, its events and its `outcome`. Use it to end the request.
   */
  readonly tracked: TrackedRequest;
  /** With its query. */
  readonly url: string;
  /** For messages: the method and the URL's template, or a plain request's URL. */
  readonly where: string;
  /** Whoever may send the request later replaces this with a copy, by `withOwnBody`. */
  readonly body: unknown;
  /** The app's own entries, if it gave a context. */
  readonly context?: HttpContext;

  // Set by one policy each, for those after it.

  /** Key policy. The same for identical reads, if they may be cached or shared. */
  readonly key?: string;
  /** Key policy. The key under which earlier releases stored the answer, if that is another. */
  readonly formerKey?: string;
  /** Freshness policy. Until then, any answer will do. */
  readonly freshness: Freshness;
  /** Cache policy. The read refreshes a cached answer, so the transfer cache must not answer it. */
  readonly replacesAnswer?: boolean;
  /** Share policy. Until then, it is `tracked` alone. */
  readonly waiters: Waiters;
  /** Limit policy. Missing in an app without `withRequestLimit`. */
  readonly slot?: Slot;
}

/** The requests that wait for one answer: a single one, or all that share a read. */
export interface Waiters {
  readonly requests: Iterable<TrackedRequest>;
  /** Publishes an event for each of them. */
  note(type: RequestEvent['type'], detail?: unknown): void;
  /**
   * Says that the request is held back, or with no argument that it no longer is. `onJoin` is
   * called when another request joins it meanwhile.
   */
  holdBack?(onJoin?: (isUrgent: boolean) => void): void;
}

/** A request's place under `withRequestLimit`. */
export interface Slot {
  readonly waiters: Waiters;
  /** Takes the place, and lets the request go on. */
  admit(): void;
  /** Frees the place while the scheduler holds the request or its answer back. */
  lend(): void;
  reclaim(): void;
}

export function createRecord(
  tracked: TrackedRequest,
  { url, where, body, context }: Pick<RequestRecord, 'url' | 'where' | 'body' | 'context'>,
): RequestRecord {
  const { kind } = tracked.settings;
  return { kind, tracked, url, where, body, context, freshness: ANY_ANSWER, waiters: tracked };
}

/** A changed copy. Angular's build would turn a spread into a helper that is much slower. */
export const changed = (request: RequestRecord, changes: Partial<RequestRecord>): RequestRecord =>
  Object.assign({}, request, changes);

/** A request that is sent later must carry its body as it was at the start. */
export const withOwnBody = (request: RequestRecord): RequestRecord =>
  request.body ? changed(request, { body: copy(request.body) }) : request;
