import {
  computed,
  effect,
  type EffectRef,
  inject,
  linkedSignal,
  signal,
  untracked,
} from '@angular/core';
import { AppHost, startTimer } from 'ngx-request-aborter/private';
import { BrowserState } from './browser-state';
import { checkPollEvery } from './check-resource-options';
import { guardedOption } from './guarded-option';
import type { Loads } from './loads';

type PollEvery = number | (() => number | undefined) | undefined;

/**
 * A wait starts when an effect sees that a load has ended, usually within a frame. If it took longer
 * than this, the view was detached, and the wait counts from the end itself.
 */
const LONGEST_LAG = 1000;

/** Timers stand still while a computer sleeps, and no event need tell that it woke. */
const LOOK_AT_CLOCK_EVERY = 5000;

/** The time between two loads. */
interface Wait {
  since?: number;
  /** Whether its timer has rung. No signal, so that a resting panel has nothing rendered for it. */
  isOver?: boolean;
}

/**
 * Calls `reload` some time after each load has ended. While the schedule holds loads back or the
 * browser is offline, the time runs on and only the reload waits. In a detached component Angular
 * runs no effects, which pauses the polling in the same way.
 */
export function poll<T, P>(loads: Loads<T, P>, every: PollEvery): EffectRef[] {
  const host = inject(AppHost);
  const browser = inject(BrowserState);
  if (!host.window) return [];

  // A load can be over before an effect has seen it start, and must still be followed by a poll.
  const polls = signal(0);
  const wait = computed((): Wait | undefined => {
    polls();
    return loads.isOver() ? {} : undefined;
  });
  const ms = guardedOption(() => {
    // A function that reads no signal, such as a back-off, is asked again for each wait.
    wait();
    return checkPollEvery(typeof every === 'function' ? every() : every);
  });
  const lastMs = linkedSignal<number | undefined, number | undefined>({
    source: ms,
    computation: (now, last) => now || last?.value,
  });

  const isOffline = (): boolean => browser.isOffline() && !loads.cycle.worksOffline;
  const loadIfDue = (): void => {
    const { since = Infinity, isOver } = wait() ?? {};
    const length = ms();
    if (!length || !(isOver || Date.now() - since >= length)) return;
    if (!loads.schedule.mayStart('inSight') || isOffline()) return;
    polls.update((count) => count + 1);
    // A poll knows of no change, so it may join any read that began after the last load. Panels
    // that poll together then cost one request.
    loads.reload('poll', loads.cycle.lastEnd?.moment);
  };

  const timer = effect((onCleanup) => {
    const current = wait();
    const length = lastMs();
    if (!current) return;
    const now = Date.now();
    const endedAt = loads.cycle.lastEnd?.time ?? now;
    current.since ??= now - endedAt > LONGEST_LAG ? endedAt : now;
    current.isOver = false;
    if (!length) return;
    const left = length - Math.max(now - current.since, 0);
    const ring = (): void => {
      current.isOver = true;
      loadIfDue();
    };
    onCleanup(host.inBackground(() => startTimer(ring, Math.max(left, 0))));
  });

  const watch = effect((onCleanup) => {
    const length = wait() && ms();
    if (!length || isOffline() || loads.schedule.holdOn('inSight')) return;
    untracked(loadIfDue);
    if (length <= LOOK_AT_CLOCK_EVERY) return;
    const clock = host.inBackground(() => setInterval(loadIfDue, LOOK_AT_CLOCK_EVERY));
    onCleanup(() => clearInterval(clock));
  });
  return [timer, watch];
}
