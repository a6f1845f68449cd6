import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Metric } from '../api/metrics-api';
import { HostPanel } from '../panels/host-panel';
import { MetricPanel } from '../panels/metric-panel';
import { TimeRange } from '../panels/time-range';
import { Choice } from '../ui/choice';

@Component({
  selector: 'app-overview-page',
  imports: [Choice, HostPanel, MetricPanel],
  host: { class: 'page' },
  template: `
    <header class="page-header">
      <h1>Overview</h1>
      <app-choice label="Time range" [options]="range.options" [(value)]="range.seconds" />
    </header>
    <app-host-panel />
    <div class="charts">
      @for (metric of metrics(); track metric.id) {
        <app-metric-panel [metric]="metric" [link]="['/metrics', metric.id]" />
      }
    </div>
  `,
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
  protected readonly range = inject(TimeRange);
}
