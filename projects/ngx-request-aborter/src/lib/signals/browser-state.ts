import { DestroyRef, inject, Injectable, signal } from '@angular/core';
import { fromEvent, merge, Subject } from 'rxjs';
import { AppHost } from '../host/app-host';

/** The tab and the network. The methods are reactive, and give the state of this very moment. */
@Injectable({ providedIn: 'root' })
export class BrowserState {
  /** Tells when the tab or the network comes back. */
  readonly returns = new Subject<'visible' | 'online'>();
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
      ).subscribe(({ type }) => {
        this.#wasOnline ||= window.navigator.onLine;
        this.#changes.update((count) => count + 1);
        if (type === 'online') this.returns.next(type);
        else if (type !== 'offline' && !this.isHidden()) this.returns.next('visible');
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
