import {
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  type OnInit,
  signal,
} from '@angular/core';
import { describeError } from '../api/describe-error';
import type { Metric } from '../api/metrics-api';
import { ReportService, type Summary } from '../api/report-service';
import { AmountPipe } from '../ui/amount-pipe';

interface Row {
  state: 'ready' | 'error';
  summary?: Summary | null;
  problem?: string;
}

/**
 * A page in the usual style, which never unsubscribes. Its reads outlive it, and the interceptor
 * lets the next page go before those that still wait for a connection.
 */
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
      this.reports.getSummary(id).subscribe({
        next: (summary) => this.show(id, { state: 'ready', summary }),
        error: (error) => this.show(id, { state: 'error', problem: describeError(error) }),
      });
    }
  }

  private show(id: string, row: Row): void {
    this.rows.update((rows) => ({ ...rows, [id]: row }));
  }
}
