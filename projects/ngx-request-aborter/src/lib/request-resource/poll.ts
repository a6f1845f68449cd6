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
import type { Loads } from './loads';

type PollEvery = number | (() => number | undefined) | undefined;

/**
 * A wait starts when an effect sees that a load has ended, usually within a frame. If it took longer
 * than this, the view was detached, and the wait counts from the end itself.
 */
const LONGEST_LAG = 1000;

/**
 * Calls `reload` some time after each load has ended. While the tab is hidden, the browser offline
 * or the route not active, the time runs on and only the reload waits. In a detached component
 * Angular runs no effects, which pauses the polling in the same way.
 */
export function poll<T, P>(loads: Loads<T, P>, every: PollEvery): EffectRef[] {
  const host = inject(AppHost);
  const browser = inject(BrowserState);
  if (!host.window) return [];

  // A load can be over before an effect has seen it start, and must still be followed by a poll.
  const polls = signal(0);
  /** One object for each wait between two loads. */
  const wait = computed((): { since?: number } | undefined => {
    polls();
    return loads.isOver() ? {} : undefined;
  });
  const ms = computed(() => {
    // A function that reads no signal, such as a back-off, is asked again for each wait.
    wait();
    return checkPollEvery(typeof every === 'function' ? every() : every);
  });
  const lastMs = linkedSignal<number | undefined, number | undefined>({
    source: ms,
    computation: (now, last) => now || last?.value,
  });
  const overdue = signal<object | undefined>(undefined);

  const loadIfDue = (): void => {
    if (!wait() || overdue() !== wait() || !ms() || loads.route.isPaused()) return;
    if (browser.isHidden() || (browser.isOffline() && !loads.worksOffline)) return;
    polls.update((count) => count + 1);
    // A poll knows of no change, so it may join any read that began after the last load. Panels
    // that poll together then cost one request.
    loads.reload('poll', loads.lastEnd?.moment);
  };

  const timer = effect((onCleanup) => {
    const current = wait();
    const length = lastMs();
    if (!current) return;
    const now = Date.now();
    const endedAt = loads.lastEnd?.time ?? now;
    current.since ??= now - endedAt > LONGEST_LAG ? endedAt : now;
    overdue.set(undefined);
    if (!length) return;
    const left = length - Math.max(now - current.since, 0);
    const ring = (): void => {
      overdue.set(current);
      untracked(loadIfDue);
    };
    onCleanup(host.inBackground(() => startTimer(ring, Math.max(left, 0))));
  });
  return [timer, effect(loadIfDue)];
}
