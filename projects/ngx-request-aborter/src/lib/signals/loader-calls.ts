import { inject, Injectable } from '@angular/core';
import type { PolicyRequest } from '../contract/policy';
import type { Activity } from '../events/activity';
import { EventLog } from '../events/event-log';
import { Invalidations } from '../invalidation/invalidations';
import type { OwnedRequest } from '../owners/owned-request';

/** What a resource learns of the calls that its loader makes. */
export interface LoadListener {
  onEvent(type: Activity['type'], request: OwnedRequest, detail: unknown): void;
  /** A read is about to meet its policies, and may still be changed. */
  onRead(request: PolicyRequest, name: string, template: string): void;
}

/** Finds the load that a call is made for, with one subscription for the whole app. */
@Injectable({ providedIn: 'root' })
export class LoaderCalls {
  /** By a load's signal, and by each of its requests. */
  readonly #listeners = new WeakMap<object, LoadListener>();
  #current?: LoadListener;

  constructor() {
    const listeners = this.#listeners;
    inject(EventLog).activity.subscribe((activity) => {
      const request = activity.request as OwnedRequest;
      if (activity.type === 'start') {
        const listener =
          this.#current ?? request.terms.signals.map((each) => listeners.get(each)).find(Boolean);
        if (listener) listeners.set(request, listener);
      }
      listeners.get(request)?.onEvent(activity.type, request, activity.detail);
    });
    inject(Invalidations).onRead = (request, name, template) =>
      listeners.get(request.caller)?.onRead(request, name, template);
  }

  /** Tells `listener` of the calls that `loader` makes at once, and of later ones with `signal`. */
  watch<T>(loader: () => T, signal: AbortSignal, listener: LoadListener): T {
    const outer = this.#current;
    this.#listeners.set(signal, (this.#current = listener));
    try {
      return loader();
    } finally {
      this.#current = outer;
    }
  }
}
