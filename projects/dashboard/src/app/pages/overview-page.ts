import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  viewChild,
  viewChildren,
} from '@angular/core';
import { RequestAborterService } from 'ngx-request-aborter';
import type { Metric } from '../api/metrics-api';
import { HostPanel } from '../panels/host-panel';
import { MetricPanel } from '../panels/metric-panel';
import { TimeRange } from '../panels/time-range';
import { Choice } from '../ui/choice';

/** A board of live charts, with its toolbar. Only the charts on the screen load. */
@Component({
  selector: 'app-overview-page',
  imports: [Choice, HostPanel, MetricPanel],
  host: { class: 'page' },
  templateUrl: './overview-page.html',
  styles: `
    .charts {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(max(15.5rem, 22%), 1fr));
      gap: inherit;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OverviewPage {
  readonly metrics = input.required<Metric[]>();

  private readonly aborter = inject(RequestAborterService);
  private readonly hostPanel = viewChild.required(HostPanel);
  private readonly charts = viewChildren(MetricPanel);

  protected readonly range = inject(TimeRange);
  protected readonly paused = signal(false);
  protected readonly printing = signal(false);
  protected readonly loaded = computed(
    () => this.charts().filter((chart) => chart.isLoaded()).length,
  );
  protected readonly unseen = computed(
    () => this.charts().filter((chart) => chart.isAwaited() && chart.rest() === 'unseen').length,
  );

  constructor() {
    // The browser's own Print cannot be made to wait for a request, so the board has a button.
    afterRenderEffect(() => {
      if (!this.printing() || this.charts().some((chart) => chart.isAwaited())) return;
      this.printing.set(false);
      // By then the last chart has been drawn.
      setTimeout(() => window.print());
    });
  }

  /** A save goes on, as would a token refresh. */
  protected cancel(): void {
    this.aborter.abortReads();
    this.printing.set(false);
    for (const chart of this.charts()) chart.polling.set(false);
  }

  protected refresh(): void {
    this.hostPanel().host.reload();
    for (const chart of this.charts()) chart.refresh();
  }

  protected print(): void {
    this.printing.set(true);
    this.refresh();
  }
}
