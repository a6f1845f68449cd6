import { inject, Injectable } from '@angular/core';
import { AppHost } from 'ngx-request-aborter/private';

/** Tells when the tab is closed or reloaded, or goes to another document. */
@Injectable({ providedIn: 'root' })
export class PageHide {
  readonly #listeners = new Set<() => void>();

  constructor() {
    const host = inject(AppHost);
    const { window, lifetime } = host;
    if (!window) return;
    // One listener for all: between two, a queued job would take the turn of one that was aborted.
    const tell = (): void => [...this.#listeners].forEach((listener) => listener());
    host.inBackground(() => window.addEventListener('pagehide', tell));
    lifetime.onDestroy(() => window.removeEventListener('pagehide', tell));
  }

  /** Returns a function that removes the listener. */
  listen(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
