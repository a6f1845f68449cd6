import { DestroyRef, inject, Injectable, signal } from '@angular/core';
import { fromEvent, merge } from 'rxjs';
import { AppHost } from '../host/app-host';

/** The tab and the network. The methods are reactive, and give the state of this very moment. */
@Injectable({ providedIn: 'root' })
export class BrowserState {
  readonly #host = inject(AppHost);
  readonly #changes = signal(0);
  #wasOnline = false;

  constructor() {
    const { window } = this.#host;
    if (!window) return;
    this.#wasOnline = window.navigator.onLine !== false;
    const listening = this.#host.inBackground(() =>
      merge(
        fromEvent(window.document, 'visibilitychange'),
        fromEvent(window, 'online'),
        fromEvent(window, 'offline'),
      ).subscribe(() => {
        this.#wasOnline ||= window.navigator.onLine;
        this.#changes.update((count) => count + 1);
      }),
    );
    inject(DestroyRef).onDestroy(() => listening.unsubscribe());
  }

  isHidden(): boolean {
    this.#changes();
    const document = this.#host.window?.document;
    return !document || document.hidden || document.visibilityState === 'hidden';
  }

  /** A browser that has never called itself online may be on a network with no way out. */
  isOffline(): boolean {
    this.#changes();
    return this.#wasOnline && this.#host.window?.navigator.onLine === false;
  }
}
