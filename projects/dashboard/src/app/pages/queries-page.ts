import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  signal,
  viewChildren,
} from '@angular/core';
import { RequestAborterService } from 'ngx-request-aborter';
import type { Query } from '../api/query-job';
import { QueryPanel } from '../panels/query-panel';
import { SlotsPanel } from '../panels/slots-panel';
import { Choice } from '../ui/choice';

const QUESTIONS: readonly Omit<Query, 'rows'>[] = [
  { measure: 'requests', groupBy: 'region' },
  { measure: 'bytes', groupBy: 'region' },
  { measure: 'errorRate', groupBy: 'region' },
  { measure: 'requests', groupBy: 'page' },
  { measure: 'bytes', groupBy: 'page' },
  { measure: 'errorRate', groupBy: 'page' },
];

/** More heavy queries than the server has slots for. */
@Component({
  selector: 'app-queries-page',
  imports: [Choice, QueryPanel, SlotsPanel],
  host: { class: 'page' },
  templateUrl: './queries-page.html',
  styles: `
    .results {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(max(17rem, 30%), 1fr));
      gap: inherit;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class QueriesPage {
  private readonly panels = viewChildren(QueryPanel);

  protected readonly aborter = inject(RequestAborterService);
  protected readonly sizes = [
    { label: '1M rows', value: 1e6 },
    { label: '50M rows', value: 50e6 },
    { label: '5B rows', value: 5e9 },
  ];
  protected readonly rows = signal(50e6);
  protected readonly queries = computed(() =>
    QUESTIONS.map((question): Query => ({ ...question, rows: this.rows() })),
  );
  protected readonly finished = computed(
    () =>
      this.panels().filter(({ result }) => result.status() === 'resolved' && !result.aborted())
        .length,
  );

  protected run(): void {
    for (const { result } of this.panels()) if (!result.isLoading()) result.reload();
  }
}
