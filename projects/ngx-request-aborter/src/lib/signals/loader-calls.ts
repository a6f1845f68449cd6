import { inject, Injectable } from '@angular/core';
import { RUNTIME } from '../runtime';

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
    inject(RUNTIME).activity.subscribe(({ type, call: { plan } }) => {
      if (type !== 'start') return;
      (this.#current ?? plan.signals.map((each) => this.#bySignal.get(each)).find(Boolean))?.(plan);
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
