import {
  computed,
  effect,
  type EffectRef,
  type Injector,
  signal,
  type WritableResource,
} from '@angular/core';
import { first, fromEvent, merge, Observable, of, switchMap } from 'rxjs';
import { startTimer } from '../call/start-timer';
import { show } from '../options/show';
import { RUNTIME } from '../runtime';

export type PollEvery = number | (() => number | undefined) | undefined;

/**
 * Reloads `target` some time after each load has ended. A component's effects, the resource's own
 * too, rest while its view is detached: that is what holds a due load back until the route returns.
 */
export function poll(
  target: WritableResource<unknown>,
  every: PollEvery,
  injector: Injector,
): EffectRef {
  const runtime = injector.get(RUNTIME);
  const isResting = computed(() => target.status() !== 'idle' && !target.isLoading());
  // A poll can be over before the effect has seen it start, and must still be followed by another.
  const polls = signal(0);
  const reload = (): void => {
    polls.update((count) => count + 1);
    target.reload();
  };

  return effect(
    (onCleanup) => {
      polls();
      const ms = checkPollEvery(typeof every === 'function' ? every() : every);
      const { window } = runtime;
      if (!ms || !window || !isResting()) return;
      const wait = runtime.inBackground(() => nextPoll(window, ms).subscribe(reload));
      onCleanup(() => wait.unsubscribe());
    },
    { injector },
  );
}

export function checkPollEvery(ms: number | undefined): number | undefined {
  if (ms === undefined || (typeof ms === 'number' && ms >= 0)) return ms;
  throw new TypeError(
    `requestResource: "pollEvery" must be 0 or more milliseconds, but got ${show(ms)}.`,
  );
}

/** Emits once: after `ms`, or later, as soon as the tab is visible and online. */
function nextPoll(window: Window, ms: number): Observable<unknown> {
  const { document, navigator } = window;
  return new Observable<void>((waiting) => startTimer(() => waiting.next(), ms)).pipe(
    switchMap(() =>
      merge(of(0), fromEvent(document, 'visibilitychange'), fromEvent(window, 'online')),
    ),
    first(() => !document.hidden && document.visibilityState !== 'hidden' && navigator.onLine),
  );
}
