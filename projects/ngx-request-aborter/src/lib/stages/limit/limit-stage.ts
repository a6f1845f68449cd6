import { Observable } from 'rxjs';
import type { Stage } from '../../call/stage';

/** Lets `limit` requests be open at once. One stage serves the whole app. */
export function limitStage(limit: number): Stage {
  const normal = new Set<() => void>();
  const low = new Set<() => void>();
  let open = 0;

  const drain = (): void => {
    while (open < limit) {
      const [send] = normal.size ? normal : low;
      if (!send) return;
      send();
    }
  };

  return (next) => (call) =>
    new Observable((subscriber) => {
      const { priority } = call.plan.options;
      const line = priority === 'low' ? low : normal;
      const send = (): void => {
        const waited = line.delete(send);
        call.hurry = undefined;
        open++;
        subscriber.add(() => {
          open--;
          // A microtask later: whatever aborted this call may be about to abort the waiting ones.
          if (normal.size || low.size) void Promise.resolve().then(drain);
        });
        if (waited && !call.ended) call.note('send');
        if (!subscriber.closed) next(call).subscribe(subscriber);
      };

      if (priority === 'high' || (open < limit && !normal.size && !low.size)) return send();
      line.add(send);
      call.hurry = send;
      subscriber.add(() => line.delete(send));
      if (!call.ended) call.note('queue');
    });
}
