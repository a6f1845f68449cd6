import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input, model } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { RequestResourceRef } from 'ngx-request-aborter';
import { describeError } from '../api/describe-error';

/** A card that shows the state of a resource, with a button to abort or reload it. */
@Component({
  selector: 'app-panel',
  imports: [DatePipe, RouterLink],
  host: {
    class: 'card',
    role: 'group',
    '[attr.aria-label]': 'heading()',
    '[attr.aria-busy]': 'state() === "loading"',
    '[attr.data-state]': 'state()',
    '[class.fetching]': 'resource().isLoading()',
  },
  templateUrl: './panel.html',
  styleUrl: './panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Panel {
  readonly heading = input.required<string>();
  readonly link = input<readonly string[]>();
  readonly resource = input.required<RequestResourceRef<unknown>>();
  /** When the value was loaded, if it is out of date. */
  readonly oldSince = input<number>();
  /** For a resource that polls: whether it should. Abort turns it off, and Reload back on. */
  readonly polling = model<boolean>();

  protected readonly state = computed(() => {
    const resource = this.resource();
    if (resource.isLoading() && !resource.hasValue()) return 'loading';
    // An abort is no error: it leaves the last value, or the idle status if there was none.
    if (resource.status() === 'idle' || this.polling() === false) return 'aborted';
    if (resource.error()) return 'error';
    return this.oldSince() ? 'old' : 'ready';
  });
  protected readonly problem = computed(() => describeError(this.resource().error()));
  protected readonly action = computed(() =>
    this.resource().isLoading() || (this.polling() && this.state() !== 'error')
      ? 'Abort'
      : 'Reload',
  );

  protected act(): void {
    const reload = this.action() === 'Reload';
    if (reload) this.resource().reload();
    else this.resource().abort();
    if (this.polling() !== undefined) this.polling.set(reload);
  }
}
