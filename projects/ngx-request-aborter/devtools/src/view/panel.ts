import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Inspection } from '../model/inspection';
import type { RequestRow } from '../model/request-row';
import { OwnerTreeView } from './owner-tree';
import { RequestListView } from './request-list';

const FILTERS = ['All', 'Pending', 'Aborted', 'Failed'] as const;

function passes(filter: string, { status, end }: RequestRow): boolean {
  return filter === 'All' || filter.toLowerCase() === (end === undefined ? 'pending' : status);
}

@Component({
  selector: 'ngx-inspector-panel',
  imports: [OwnerTreeView, RequestListView],
  providers: [Inspection],
  templateUrl: './panel.html',
  styleUrls: ['./base.css', './panel.css'],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Panel {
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

  #passing(filter: string): RequestRow[] {
    return this.#log.rows().filter((row) => passes(filter, row));
  }
}
