import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Metric } from '../api/metrics-api';
import { MetricPanel } from '../panels/metric-panel';
import { TimeRange } from '../panels/time-range';
import { Choice } from '../ui/choice';

@Component({
  selector: 'app-history-tab',
  imports: [Choice, MetricPanel],
  host: { class: 'page' },
  template: `
    <app-metric-panel [metric]="metric()" />
    <app-choice label="Time range" [options]="range.options" [(value)]="range.seconds" />
  `,
  styles: ':host { --chart-height: 20rem; }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HistoryTab {
  readonly metric = input.required<Metric>();
  protected readonly range = inject(TimeRange);
}
