import { first, fromEvent, merge, Observable, of, switchMap } from 'rxjs';
import { startTimer } from '../call/start-timer';

/** Emits once: after `ms`, or later, as soon as the tab is visible and online. */
export function nextPoll(window: Window, ms: number): Observable<unknown> {
  const { document, navigator } = window;
  return new Observable<void>((waiting) => startTimer(() => waiting.next(), ms)).pipe(
    switchMap(() =>
      merge(of(0), fromEvent(document, 'visibilitychange'), fromEvent(window, 'online')),
    ),
    first(() => !document.hidden && document.visibilityState !== 'hidden' && navigator.onLine),
  );
}
