import { HttpErrorResponse } from '@angular/common/http';
import { defer, Observable, retry } from 'rxjs';
import type { Plan } from '../../call/plan';
import type { Stage } from '../../call/stage';
import { startTimer } from '../../call/start-timer';
import { retryAfter } from './retry-after';

/** Status 0 is a network failure. */
const isPassing = ({ status }: HttpErrorResponse): boolean =>
  [0, 408, 429, 500, 502, 503, 504].includes(status);

export function retryStage({ options, source: { runtime } }: Plan): Stage | undefined {
  if (!options.retry) return undefined;
  const {
    count = 3,
    delay = 300,
    maxDelay = 30_000,
    when = isPassing,
  } = typeof options.retry === 'number' ? { count: options.retry } : options.retry;

  const waitAfter = (error: unknown, attempt: number): number => {
    if (!(error instanceof HttpErrorResponse && when(error, attempt))) throw error;
    const doubled = delay && delay * 2 ** (attempt - 1);
    const backoff = Math.min(maxDelay, doubled) * (1 - Math.random() / 2);
    const wait = retryAfter(error.headers.get('Retry-After'), Date.now()) ?? backoff;
    if (wait > maxDelay) throw error;
    return wait;
  };

  return (next) => (call) =>
    defer(() => next(call)).pipe(
      retry({
        count,
        delay: (error: unknown, attempt) =>
          new Observable<void>((waiting) => {
            waiting.add(startTimer(() => waiting.next(), waitAfter(error, attempt)));
            // No request is open meanwhile, and a server render must still wait.
            waiting.add(runtime.pendingTasks.add());
            // The call counts as held back, but no priority cuts this wait short.
            call.hurry = () => undefined;
            waiting.add(() => (call.hurry = undefined));
            if (!call.ended) call.note('retry', error);
          }),
      }),
    );
}
