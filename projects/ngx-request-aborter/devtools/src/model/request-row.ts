import type { Activity, TrackedRequest } from 'ngx-request-aborter/private';
import { describeFailure, type Outcome } from './describe-outcome';
import type { OwnerLabel } from './owner-labels';

/** A stretch without a connection: in a queue, after yielding, or with an answer that is held. */
export interface Wait {
  readonly kind: 'queue' | 'yield' | 'order';
  readonly start: number;
  readonly end?: number;
}

/** How far a job's cancel has got. */
export interface Cancel {
  readonly state: 'sent' | 'arrived' | 'failed';
  readonly cause?: string;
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
  /** Only a job has it. */
  readonly polls?: number;
  readonly cancel?: Cancel;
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
  { waits, retries, polls = 0 }: RequestRow,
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
    case 'poll':
      return { polls: polls + 1 };
    case 'cache-hit':
      return { cacheHit: true };
    case 'join':
      return { joined: true };
    default:
      return {};
  }
}

/** What an event tells of a job's cancel, which goes out after the job has ended. */
export function cancelFor({ type, detail }: Activity<TrackedRequest>): Cancel | undefined {
  if (type === 'cancel') return { state: 'sent' };
  if (type === 'cancel-done') return { state: 'arrived' };
  return type === 'cancel-error' ? { state: 'failed', cause: describeFailure(detail) } : undefined;
}
