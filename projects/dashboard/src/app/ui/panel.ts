import { ChangeDetectionStrategy, Component, computed, input, model, output } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { RequestResourceRef } from 'ngx-request-aborter';
import { describeError } from '../api/describe-error';

const BADGES = {
  ready: '',
  old: '',
  loading: 'Loading',
  unseen: 'Off screen',
  paused: 'Paused',
  aborted: 'Aborted',
  error: 'Failed',
};

/** A card that shows the state of a resource, with a button to abort or reload it. */
@Component({
  selector: 'app-panel',
  imports: [RouterLink],
  host: {
    class: 'card',
    role: 'group',
    '[attr.aria-label]': 'heading()',
    '[attr.aria-busy]': 'state() === "loading"',
    '[attr.data-state]': 'state()',
    '[class.fetching]': 'resource().isLoading() && !rest()',
  },
  templateUrl: './panel.html',
  styleUrl: './panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Panel {
  readonly heading = input.required<string>();
  readonly link = input<readonly string[]>();
  readonly resource = input.required<RequestResourceRef<unknown>>();
  /** Whether the value that is shown is out of date. */
  readonly isOld = input(false);
  /** Why the resource may start no load. Leave it out while one still runs. */
  readonly rest = input<'unseen' | 'paused'>();
  /** For a resource that polls: whether it should. Abort turns it off, and Reload back on. */
  readonly polling = model<boolean>();
  readonly reloaded = output();

  protected readonly state = computed((): keyof typeof BADGES => {
    const resource = this.resource();
    if (resource.isLoading() && !resource.hasValue()) return this.rest() ?? 'loading';
    if (resource.aborted() || this.polling() === false) return 'aborted';
    if (resource.error()) return 'error';
    if (this.isOld()) return this.rest() ?? (resource.isLoading() ? 'loading' : 'old');
    return this.rest() === 'paused' ? 'paused' : 'ready';
  });
  protected readonly badge = computed(() => BADGES[this.state()]);
  protected readonly problem = computed(() => describeError(this.resource().error()));
  protected readonly action = computed(() => {
    const isAtWork = this.resource().isLoading() || (this.polling() && this.state() !== 'error');
    return isAtWork && this.state() !== 'paused' ? 'Abort' : 'Reload';
  });

  protected act(): void {
    const reload = this.action() === 'Reload';
    if (reload) {
      this.resource().reload();
      this.reloaded.emit();
    } else {
      this.resource().abort();
    }
    if (this.polling() !== undefined) this.polling.set(reload);
  }
}
