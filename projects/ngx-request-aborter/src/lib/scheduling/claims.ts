import type { Slot } from '../contract/policy';
import type { PathPattern } from './path-pattern';
import type { Claim, Pool } from './pool';

// What the scheduler knows of the requests that it moves. They carry its decisions out.

/** A claim on a slot of `withRequestLimit`. It begins before the app's interceptors run. */
export interface SlotClaim extends Claim, Slot {
  /** Takes the slot, and lets the request go on. */
  admit(): void;
}

/** A claim on a connection. A stream's is never cut, and has none of the optional members. */
export interface ConnectionClaim extends Claim {
  readonly slot?: Slot;
  /** The URL of a GET. Chromium holds one back, with no connection, while its twin is open. */
  readonly cacheKey?: string;
  readonly mayBeCut?: boolean;
  /** Whether the app has asked for cuts on the wire too. */
  readonly resends?: boolean;
  cut?(): void;
}

/** A read that was cut, and is yet to be sent again. */
export interface HeldRead extends ConnectionClaim {
  /** Lower for an older request. */
  readonly number: number;
  readonly pool: Pool<ConnectionClaim>;
  sendAgain(): void;
  complete(): void;
}

/** A read from its start until its answer is delivered. */
export interface OpenRead extends Claim {
  /** Missing if the read need not keep its order. */
  readonly pattern?: PathPattern;
  /** Set while its answer is kept from its subscriber. */
  readonly deliver?: () => void;
}
