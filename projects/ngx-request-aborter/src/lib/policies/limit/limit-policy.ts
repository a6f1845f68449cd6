import { Observable } from 'rxjs';
import type { Waiters } from '../../contract/caller';
import type { RequestLimit } from '../../contract/request-limit';
import { Line } from '../../values/line';

interface Waiting {
  readonly waiters: Waiters;
  send(): void;
}

/** Lets `size` requests be open at once, over all the policies that `policyFor` makes. */
export function limitPolicy(size: number, app: Pick<RequestLimit, 'yielding'> = {}): RequestLimit {
  const normal = new Line<Waiting>();
  const low = new Line<Waiting>();
  let open = 0;

  /** A wanted request passes those that are behind, and may take the slot of one. */
  const findWanted = (): Waiting | undefined => {
    if (!app.yielding) return undefined;
    const { leaving, spareSlots } = app.yielding;
    if (!(leaving.size || spareSlots) || open - spareSlots >= size) return undefined;
    return [...normal.list(), ...low.list()].find(({ waiters }) => !waiters.isBehind(leaving));
  };
  const findNext = () => findWanted() ?? (open < size && (normal.first ?? low.first));
  const drain = (): void => {
    for (let waiting; (waiting = findNext());) waiting.send();
  };
  const release = (): void => {
    open--;
    // A microtask later: whatever aborted this request may be about to abort the waiting ones.
    if (normal.size || low.size) void Promise.resolve().then(drain);
  };

  const policyFor: RequestLimit['policyFor'] = (priority) => (request, next) =>
    new Observable((subscriber) => {
      const { waiters } = request;
      const occupy = (waited?: boolean): void => {
        open++;
        subscriber.add(release);
        if (waited) waiters.note('send');
        if (!subscriber.closed) next(request).subscribe(subscriber);
      };
      if (priority === 'high' || (open < size && !normal.size && !low.size)) return occupy();

      const line = priority === 'low' ? low : normal;
      const send = (waited = true): void => {
        line.delete(place);
        waiters.holdBack?.();
        occupy(waited);
      };
      const place = line.add({ waiters, send });
      if (findWanted() === place.value) return send(false);
      subscriber.add(() => line.delete(place));
      waiters.holdBack?.((isUrgent) => (isUrgent || findWanted() === place.value) && send());
      waiters.note('queue');
    });

  return { size, policyFor, drain };
}
