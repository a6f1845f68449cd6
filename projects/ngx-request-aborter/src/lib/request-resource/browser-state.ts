import { inject, Injectable, signal } from '@angular/core';
import { AppHost } from 'ngx-request-aborter/private';
import { Subject } from 'rxjs';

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
    const onChange = ({ type }: Event): void => {
      this.#wasOnline ||= window.navigator.onLine;
      this.#changes.update((count) => count + 1);
      if (type === 'online') this.returns.next(type);
      else if (type !== 'offline' && !this.isHidden()) this.returns.next('visible');
    };
    for (const type of ['visibilitychange', 'online', 'offline']) {
      const target = type === 'visibilitychange' ? window.document : window;
      this.#host.inBackground(() => target.addEventListener(type, onChange));
      this.#host.lifetime.onDestroy(() => target.removeEventListener(type, onChange));
    }
  }

  isHidden(): boolean {
    this.#changes();
    const document = this.#host.window?.document;
    return !document || document.hidden || document.visibilityState === 'hidden';
  }

  /**
   * Trusts `onLine` only once it has been true: on a network with no internet it may always be
   * false.
   */
  isOffline(): boolean {
    this.#changes();
    return this.#wasOnline && this.#host.window?.navigator.onLine === false;
  }
}
