import {
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  signal,
} from '@angular/core';
import { Inspection } from '../model/inspection';
import type { OwnerLabel } from '../model/owner-labels';
import type { RequestRow } from '../model/request-row';
import { HostOutline } from './host-outline';
import { keepFocus } from './keep-focus';
import { OwnerTreeView } from './owner-tree';
import { RequestListView } from './request-list';

const FILTERS = ['All', 'Pending', 'Aborted', 'Failed'] as const;

function passes(filter: string, { status, end }: RequestRow): boolean {
  return filter === 'All' || filter.toLowerCase() === (end === undefined ? 'pending' : status);
}

@Component({
  selector: 'ngx-inspector-panel',
  imports: [OwnerTreeView, RequestListView],
  providers: [Inspection, HostOutline],
  templateUrl: './panel.html',
  styleUrls: ['./base.css', './panel.css'],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(keydown.escape)': 'fold()' },
})
export class Panel {
  readonly #host: HTMLElement = inject(ElementRef).nativeElement;
  readonly #inspection = inject(Inspection);

  protected readonly log = this.#inspection.log;
  protected readonly filter = signal('All');
  protected readonly highlighted = signal<readonly OwnerLabel[]>([]);
  protected readonly filters = computed(() =>
    FILTERS.map((name) => ({ name, count: this.#passing(name).length })),
  );
  protected readonly records = computed(() => this.#passing(this.filter()));

  constructor() {
    keepFocus(() => [this.records(), this.#inspection.owners()]);
  }

  /** Closes a `<details>` that holds the inspector. Any other wrapper is the app's to close. */
  protected fold(): void {
    const details = this.#host.closest('details:has(> ngx-request-inspector)');
    details?.removeAttribute('open');
    details?.querySelector('summary')?.focus();
  }

  #passing(filter: string): RequestRow[] {
    return this.log.rows().filter((row) => passes(filter, row));
  }
}
