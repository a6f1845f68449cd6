import { Directive, input } from '@angular/core';
import type { RequestHandle } from 'ngx-request-aborter';

/**
 * Starts a link's read when the mouse points at it. The read must be cached or shared, so that the
 * next page takes it over. If the mouse moves on, it is cancelled unless a page waits for it.
 */
@Directive({
  selector: '[appPrefetch]',
  host: { '(pointerenter)': 'start($event)', '(pointerleave)': 'call?.abort()' },
})
export class Prefetch {
  readonly appPrefetch = input.required<() => RequestHandle<unknown>>();

  protected call?: RequestHandle<unknown>;

  protected start({ pointerType }: PointerEvent): void {
    // A finger leaves the link before its click.
    if (pointerType === 'touch') return;
    this.call = this.appPrefetch()();
    // The page asks again, and shows what goes wrong.
    this.call.catch(() => undefined);
  }
}
