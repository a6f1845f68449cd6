import { Line, type Place } from '../../values/line';

/** A request as a pool sees it. */
export interface Occupant {
  readonly isBehind: boolean;
  /** Whether it is behind, on the wire and may be cut. */
  readonly canYield: boolean;
  cut(): void;
}

/** The connections to one origin, or the slots of `withRequestLimit`. */
export class Pool {
  capacity = Infinity;
  /** Connections that the chunks of lazy routes need. */
  chunks = 0;
  /** In the order of sending, which is the order in which the browser gives out connections. */
  readonly open = new Line<Occupant>();
  /** Those of them that may yield, so that a request costs the same however many are open. */
  yielders = new Set<Occupant>();

  /** Whether one more request would leave `spare` connections free, or would be the only one. */
  hasRoom(spare: number): boolean {
    return this.open.size + this.chunks < Math.max(this.capacity - spare, 1);
  }

  /** Cuts reads that are behind until one more request would not have to wait. */
  makeRoom(): void {
    const excess = this.open.size + this.chunks + 1 - this.capacity;
    if (excess > 0 && this.yielders.size) cutNewest([...this.yielders], excess);
  }

  release(place: Place<Occupant> | undefined): boolean {
    if (!place) return false;
    if (this.yielders.size) this.yielders.delete(place.value);
    return this.open.delete(place);
  }

  /** After a change of what is behind: lets the wanted requests through that are already waiting. */
  review(): void {
    const open = this.open.list();
    this.yielders = new Set(open.filter(({ canYield }) => canYield));
    // Reads that wait behind the last wanted request are in nobody's way.
    if (!this.chunks) open.length = open.findLastIndex(({ isBehind }) => !isBehind) + 1;
    cutNewest(open, open.length + this.chunks - this.capacity);
  }
}

function cutNewest(occupants: Occupant[], count: number): void {
  for (let occupant; count > 0 && (occupant = occupants.pop());) {
    if (!occupant.canYield) continue;
    occupant.cut();
    count--;
  }
}
