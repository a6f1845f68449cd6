import type { Slot, Waiters } from '../pipeline/request-record';
import type { PathPattern } from './path-pattern';
import type { Pool } from './pool';

// What the scheduler sees of the objects that carry its decisions out.

/** A `Transfer`. Or the body of a stream, which is never cut and has none of the optional members. */
export interface ScheduledTransfer {
  readonly waiters: Waiters;
  readonly slot?: Slot;
  /**
   * The URL of a GET. Chromium holds one back, with no connection, while another GET of that URL is
   * open.
   */
  readonly cacheKey?: string;
  readonly mayBeCut?: boolean;
  /** The option `resend`: a read may be cut even after the server has begun it. */
  readonly resends?: boolean;
  cut?(): void;
}

/** A `Transfer` that was cut, and is yet to be sent again. */
export interface HeldTransfer extends ScheduledTransfer {
  /** Lower for an older request. */
  readonly number: number;
  readonly pool: Pool<ScheduledTransfer>;
  sendAgain(): void;
  complete(): void;
}

/** An `OrderedRead`, from its start until its answer is delivered. */
export interface ScheduledRead {
  readonly waiters: Waiters;
  /** Missing if the read need not keep its order. */
  readonly pattern?: PathPattern;
  /** Set while its answer is kept from its subscriber. */
  readonly deliver?: () => void;
}
