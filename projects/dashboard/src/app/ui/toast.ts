import { Injectable, signal } from '@angular/core';

/** A message that the shell shows for a few seconds, whatever page is open. */
@Injectable({ providedIn: 'root' })
export class Toast {
  readonly message = signal('');
  private timer?: ReturnType<typeof setTimeout>;

  show(message: string): void {
    this.message.set(message);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.message.set(''), 6000);
  }
}
