import { inject, Injectable } from '@angular/core';
import { EventLog } from '../events/event-log';
import type { OwnedRequest } from '../owners/owned-request';

/** What a resource learns of a call that its loader made. */
export interface LoaderCall {
  /** The `scope` option of the call. */
  readonly scope?: unknown;
}

type Listener = (call: LoaderCall) => void;

/** Finds the load that a call is made for, with one subscription for the whole app. */
@Injectable({ providedIn: 'root' })
export class LoaderCalls {
  readonly #bySignal = new WeakMap<AbortSignal, Listener>();
  #current?: Listener;

  constructor() {
    inject(EventLog).activity.subscribe(({ type, request }) => {
      if (type !== 'start') return;
      const { terms } = request as OwnedRequest;
      const listener =
        this.#current ?? terms.signals.map((each) => this.#bySignal.get(each)).find(Boolean);
      listener?.(terms);
    });
  }

  /** Tells `listener` of the calls that `loader` makes at once, and of later ones with `signal`. */
  watch<T>(loader: () => T, signal: AbortSignal, listener: Listener): T {
    const outer = this.#current;
    this.#bySignal.set(signal, (this.#current = listener));
    try {
      return loader();
    } finally {
      this.#current = outer;
    }
  }
}
