import { Observable } from 'rxjs';
import type { Policy } from '../../contract/policy';
import type { RequestOptions } from '../../options/request-options';
import { Line } from '../../values/line';

/** Lets `limit` requests be open at once, over all the policies that the result makes. */
export function limitPolicy(limit: number): (priority: RequestOptions['priority']) => Policy {
  const normal = new Line<() => void>();
  const low = new Line<() => void>();
  let open = 0;

  const drain = (): void => {
    for (let send; open < limit && (send = normal.first ?? low.first);) send();
  };
  const release = (): void => {
    open--;
    // A microtask later: whatever aborted this request may be about to abort the waiting ones.
    if (normal.size || low.size) void Promise.resolve().then(drain);
  };

  return (priority) => (request, next) =>
    new Observable((subscriber) => {
      const { waiters } = request;
      const send = (waited?: boolean): void => {
        open++;
        subscriber.add(release);
        if (waited) waiters.note('send');
        if (!subscriber.closed) next(request).subscribe(subscriber);
      };
      if (priority === 'high' || (open < limit && !normal.size && !low.size)) return send();

      const line = priority === 'low' ? low : normal;
      const leaveLine = (): void => {
        line.delete(place);
        waiters.holdBack?.();
        send(true);
      };
      const place = line.add(leaveLine);
      subscriber.add(() => line.delete(place));
      waiters.holdBack?.((isUrgent) => isUrgent && leaveLine());
      waiters.note('queue');
    });
}
