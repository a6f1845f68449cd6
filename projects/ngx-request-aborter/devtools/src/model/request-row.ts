import type { Activity, TrackedRequest } from 'ngx-request-aborter/private';
import { describeFailure, type Outcome } from './describe-outcome';
import type { OwnerLabel } from './owner-labels';

/** A stretch without a connection: in a queue, after yielding, or with an answer that is held. */
export interface Wait {
  readonly kind: 'queue' | 'yield' | 'order';
  readonly start: number;
  readonly end?: number;
}

/** What the panel knows of one call. It outlives the call, so it holds nothing of it. */
export interface RequestRow extends Omit<Outcome, 'status'> {
  readonly id: number;
  readonly method: string;
  readonly url: string;
  readonly owner: OwnerLabel;
  readonly status: 'pending' | 'queued' | 'yielding' | 'answer held' | Outcome['status'];
  readonly start: number;
  readonly end?: number;
  /** It was already pending when the panel opened, and `start` is that moment. */
  readonly adopted: boolean;
  readonly background: boolean;
  /** It was made on `HttpClient` itself. */
  readonly plain: boolean;
  readonly abortable: boolean;
  /** Why a resource made it, if that was to load again. */
  readonly reloadCause?: string;
  /** What had put off the load that made it. */
  readonly waitedFor?: string;
  /** Only a stream has it: how many items it has delivered. */
  readonly items?: number;
  readonly cacheHit?: boolean;
  readonly joined?: boolean;
  /** The next page took its request over. */
  readonly handedOver?: boolean;
  readonly waits: readonly Wait[];
  /** The failures that were given another try. */
  readonly retries: readonly { readonly time: number; readonly cause: string }[];
}

/** What an event between a call's start and its end changes in its row. */
export function changesFor(
  { waits, retries }: RequestRow,
  { type, detail }: Activity<TrackedRequest>,
  time: number,
): Partial<RequestRow> {
  switch (type) {
    case 'queue':
      return { status: 'queued', waits: [...waits, { kind: 'queue', start: time }] };
    case 'yield':
      return { status: 'yielding', waits: [...waits, { kind: 'yield', start: time }] };
    case 'answer-held':
      return { status: 'answer held', waits: [...waits, { kind: 'order', start: time }] };
    case 'send':
      return { status: 'pending', waits: waits.map((wait) => ({ end: time, ...wait })) };
    case 'retry':
      return { retries: [...retries, { time, cause: describeFailure(detail) }] };
    case 'cache-hit':
      return { cacheHit: true };
    case 'join':
      return { joined: true };
    default:
      return {};
  }
}
