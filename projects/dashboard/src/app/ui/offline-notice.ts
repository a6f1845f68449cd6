import { ChangeDetectionStrategy, Component, signal } from '@angular/core';

/** Says why nothing moves: the library sends no polls while the browser is offline. */
@Component({
  selector: 'app-offline-notice',
  host: { '(window:offline)': 'isOffline.set(true)', '(window:online)': 'isOffline.set(false)' },
  template: `
    @if (isOffline()) {
      <p class="card" role="alert">
        You are offline. The panels catch up when the network is back.
      </p>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    p {
      padding: 0.5rem 0.875rem;
      border-color: currentColor;
      color: var(--warn);
      font-weight: 550;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OfflineNotice {
  // Not `navigator.onLine`, which can be false on a network with no internet, where polls go on.
  protected readonly isOffline = signal(false);
}
