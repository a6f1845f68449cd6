import { Line, type Place } from '../values/line';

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

  /** How many could give way now. One of `yielders` may have been joined by a wanted caller. */
  get spare(): number {
    return [...this.yielders].filter(({ canYield }) => canYield).length;
  }

  /** Cuts reads that are behind until the newest request does not have to wait. */
  makeRoom(): void {
    if (this.yielders.size && !this.hasRoom(-1)) this.#cutNewest([...this.yielders], 0);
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
    const last = open.findLastIndex(({ isBehind }) => !isBehind);
    const harmless = this.chunks ? 0 : open.splice(last + 1).length;
    this.#cutNewest(open, harmless);
  }

  /** It counts anew after each cut, as whoever hears of one may make a request. */
  #cutNewest(occupants: Occupant[], harmless: number): void {
    for (const occupant of occupants.reverse()) {
      if (!this.hasRoom(-1 - harmless) && occupant.canYield) occupant.cut();
    }
  }
}
