import { Line } from '../values/line';

/** What browsers allow for one origin on HTTP/1.1. */
export const HTTP1_CONNECTIONS = 6;

/** Room for a number of requests: the connections to one origin, or the slots of the app's limit. */
export class Pool<Member> {
  capacity = Infinity;
  /** Places that the chunks of lazy routes need. */
  reserved = 0;
  /** In the order of sending, which is the order in which a browser gives out connections. */
  readonly members = new Line<Member>();

  /** Below 0, that many requests are waiting for a place. */
  get free(): number {
    return this.capacity - this.reserved - this.members.size;
  }

  /** The members up to the last wanted one, or all of them if a lazy route's chunk is waiting. */
  upToLastWanted(isWanted: (member: Member) => boolean): Member[] {
    const members = this.members.list();
    return this.reserved ? members : members.slice(0, members.findLastIndex(isWanted) + 1);
  }
}
