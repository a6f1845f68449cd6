import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Inspection } from '../model/inspection';
import type { RequestRecord } from '../model/request-record';
import { OwnerTree } from './owner-tree';
import { RequestList } from './request-list';

const FILTERS = ['All', 'Pending', 'Aborted', 'Failed'] as const;

function passes(filter: string, { status, end }: RequestRecord): boolean {
  return filter === 'All' || filter.toLowerCase() === (end === undefined ? 'pending' : status);
}

@Component({
  selector: 'ngx-inspector-panel',
  imports: [OwnerTree, RequestList],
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

  #passing(filter: string): RequestRecord[] {
    return this.#log.records().filter((record) => passes(filter, record));
  }
}
