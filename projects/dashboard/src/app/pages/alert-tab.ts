import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { AlertStore } from '../api/alert-store';
import type { Metric } from '../api/metrics-api';
import { MetricPanel } from '../panels/metric-panel';
import { AmountPipe } from '../ui/amount-pipe';
import { Panel } from '../ui/panel';

const FIELD_UNITS = {
  percent: { label: '%', scale: 1 },
  bytes: { label: 'MB', scale: 1e6 },
  'bytes/s': { label: 'kB/s', scale: 1e3 },
  count: { label: '', scale: 1 },
  'count/s': { label: 'per second', scale: 1 },
};

@Component({
  selector: 'app-alert-tab',
  imports: [AmountPipe, MetricPanel, Panel],
  host: { class: 'page' },
  templateUrl: './alert-tab.html',
  styles: `
    :host {
      --chart-height: 12rem;
    }
    form {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0.5rem 1rem;
      margin: 0.25rem 0;
    }
    input {
      width: 7rem;
      margin: 0 0.25rem;
    }
    p {
      width: 100%;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AlertTab {
  readonly metric = input.required<Metric>();

  private readonly field = viewChild<ElementRef<HTMLInputElement>>('field');
  protected readonly alerts = inject(AlertStore);

  protected readonly unit = computed(() => FIELD_UNITS[this.metric().unit]);
  protected readonly threshold = computed(() => {
    const { thresholds } = this.alerts;
    return (thresholds.hasValue() ? thresholds.value()[this.metric().id] : null) ?? null;
  });
  /** Whether the user has typed since the last Save. */
  protected readonly isEdited = linkedSignal({ source: this.metric, computation: () => false });

  constructor() {
    // The store may hold what an earlier visit loaded.
    if (!this.alerts.thresholds.isLoading()) this.alerts.thresholds.reload();

    // A refused save or another tab changes the threshold, and must not overwrite the typing.
    afterRenderEffect(() => {
      const field = this.field()?.nativeElement;
      const threshold = this.threshold();
      if (!field || this.isEdited()) return;
      field.value = threshold === null ? '' : `${threshold / this.unit().scale}`;
    });
  }

  protected save({ value, valueAsNumber }: HTMLInputElement): void {
    this.isEdited.set(false);
    void this.alerts.save(this.metric(), value ? valueAsNumber * this.unit().scale : null);
  }
}
