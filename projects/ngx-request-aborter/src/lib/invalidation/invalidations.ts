import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';
import type { PolicyRequest } from '../contract/policy';

/** Knows which cache names were invalidated, and when. No name stands for all of them. */
@Injectable({ providedIn: 'root' })
export class Invalidations {
  readonly events = new Subject<string | undefined>();
  /** True while `events` tells of what another tab did. */
  declare isFromAnotherTab?: boolean;
  /** Hears of each read before its policies do, with its cache name and its resource's own. */
  declare onRead?: (request: PolicyRequest, name: string, template: string) => void;
  readonly #latest = new Map<string | undefined, number>();
  #clock = 0;

  /** A moment to give to `happenedSince`. Each is later than the last. */
  now(): number {
    return ++this.#clock;
  }

  invalidate(name?: string): void {
    this.#latest.set(name, this.now());
    this.events.next(name);
  }

  happenedSince(moment: number, name: string): boolean {
    return Math.max(this.#latest.get(name) ?? 0, this.#latest.get(undefined) ?? 0) > moment;
  }
}
