import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { isAbortError, requestMutation, requestResource } from 'ngx-request-aborter';
import { describeError } from '../api/describe-error';
import { type Alert, injectMetricsApi, type Metric } from '../api/metrics-api';
import { MetricPanel } from '../panels/metric-panel';
import { AmountPipe } from '../ui/amount-pipe';
import { Panel } from '../ui/panel';
import { Toast } from '../ui/toast';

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

  private readonly api = injectMetricsApi();
  private readonly toast = inject(Toast);

  protected readonly unit = computed(() => FIELD_UNITS[this.metric().unit]);
  protected readonly alerts = requestResource({ loader: () => this.api.alerts(), live: true });

  // The change shows at once, and is taken back if the write fails.
  protected readonly saving = requestMutation({
    run: ({ id, threshold }: Alert & { id: string }) => this.api.saveAlert({ id }, { threshold }),
    optimistic: {
      target: this.alerts,
      apply: (alerts, { id, threshold }) => ({ ...alerts, [id]: threshold }),
    },
  });

  /** A write outlives its page, so this runs to its end wherever the user has gone. */
  protected async save(field: HTMLInputElement): Promise<void> {
    const { id, name } = this.metric();
    const threshold = field.value ? field.valueAsNumber * this.unit().scale : null;
    try {
      await this.saving.run({ id, threshold });
      this.toast.show(`Saved the alert for ${name}.`);
    } catch (error) {
      const cause = isAbortError(error) ? 'It was aborted.' : describeError(error);
      this.toast.show(`The save of the alert for ${name} did not finish. ${cause}`);
    }
  }
}
