import {
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  type OnInit,
  signal,
} from '@angular/core';
import { defaultIfEmpty, map } from 'rxjs';
import { describeError } from '../api/describe-error';
import type { Metric } from '../api/metrics-api';
import { ReportService, type Summary } from '../api/report-service';
import { AmountPipe } from '../ui/amount-pipe';

interface Row {
  state: 'ready' | 'error' | 'aborted';
  summary?: Summary | null;
  problem?: string;
}

/** A page in the usual style, which never unsubscribes. Its service has its reads end with it. */
@Component({
  selector: 'app-report-page',
  imports: [AmountPipe],
  host: { class: 'page' },
  templateUrl: './report-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReportPage implements OnInit {
  readonly metrics = input.required<Metric[]>();

  private readonly reports = inject(ReportService);
  protected readonly rows = signal<Partial<Record<string, Row>>>({});

  ngOnInit(): void {
    for (const { id } of this.metrics()) {
      this.reports
        .getSummary(id)
        .pipe(
          map((summary): Row => ({ state: 'ready', summary })),
          defaultIfEmpty<Row, Row>({ state: 'aborted', problem: 'Aborted' }),
        )
        .subscribe({
          next: (row) => this.show(id, row),
          error: (error) => this.show(id, { state: 'error', problem: describeError(error) }),
        });
    }
  }

  private show(id: string, row: Row): void {
    this.rows.update((rows) => ({ ...rows, [id]: row }));
  }
}
