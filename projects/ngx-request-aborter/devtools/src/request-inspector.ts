import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Inspection } from './model/inspection';
import type { RequestRecord } from './model/request-record';
import { OwnerTree } from './view/owner-tree';
import { RequestList } from './view/request-list';

const FILTERS = ['All', 'Pending', 'Aborted', 'Failed'] as const;

function passes(filter: string, { status }: RequestRecord): boolean {
  return filter === 'All' || filter.toLowerCase() === (status === 'queued' ? 'pending' : status);
}

/**
 * A panel that shows the live owner tree and the recent requests with their outcomes, and can
 * abort either. It records for as long as it exists, and follows the page's `color-scheme`.
 */
@Component({
  selector: 'ngx-request-inspector',
  imports: [OwnerTree, RequestList],
  providers: [Inspection],
  templateUrl: './request-inspector.html',
  styleUrls: ['./view/base.css', './request-inspector.css'],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'region', 'aria-label': 'Request inspector' },
})
export class RequestInspector {
  readonly #log = inject(Inspection).log;

  protected readonly filter = signal('All');
  protected readonly highlighted = signal<readonly number[]>([]);
  protected readonly filters = computed(() =>
    FILTERS.map((name) => ({ name, count: this.#passing(name).length })),
  );
  protected readonly records = computed(() => this.#passing(this.filter()));

  protected clear(): void {
    this.#log.clearHistory();
  }

  #passing(filter: string): RequestRecord[] {
    return this.#log.records().filter((record) => passes(filter, record));
  }
}
