import { DatePipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { injectAbortScope, isAbortError, requestResource } from 'ngx-request-aborter';
import { injectMetricsApi, type Metric } from '../api/metrics-api';
import { AmountPipe } from '../ui/amount-pipe';
import { Chart } from '../ui/chart';
import { Clock } from '../ui/clock';
import { Panel } from '../ui/panel';
import { TimeRange } from './time-range';

const POLL_MS = 2000;
const OLD_AFTER_MS = 3 * POLL_MS;

/** A live chart. Nothing here cleans up: leaving the page cancels its request and its polling. */
@Component({
  selector: 'app-metric-panel',
  imports: [AmountPipe, Chart, DatePipe, Panel],
  templateUrl: './metric-panel.html',
  styleUrl: './metric-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MetricPanel {
  readonly metric = input.required<Metric>();
  readonly link = input<readonly string[]>();

  private readonly api = injectMetricsApi();
  private readonly clock = inject(Clock);
  private readonly range = inject(TimeRange);
  private readonly params = computed(() => ({
    id: this.metric().id,
    seconds: this.range.seconds(),
  }));

  protected readonly polling = linkedSignal({ source: this.params, computation: () => true });
  // The latest params win: a new range cancels the request for the old one.
  protected readonly series = requestResource({
    params: this.params,
    loader: ({ params }) =>
      this.api.series(params).then((series) => ({ ...series, loadedAt: Date.now() })),
    // A saved alert shows without waiting for the next poll, whichever tab saved it.
    live: true,
    pollEvery: () => (this.polling() ? POLL_MS : undefined),
  });
  /** By the clock, since a hung server and a lost network both leave the resource looking well. */
  protected readonly oldSince = computed(() => {
    if (!this.series.hasValue()) return undefined;
    const { loadedAt } = this.series.value();
    return this.clock.now() - loadedAt > OLD_AFTER_MS ? loadedAt : undefined;
  });

  protected readonly pointed = linkedSignal({
    source: this.params,
    computation: (): number | undefined => undefined,
  });
  /** The point under the pointer, else the newest. */
  protected readonly reading = computed(() => {
    if (!this.series.hasValue()) return undefined;
    const { times, values } = this.series.value();
    const index = this.pointed() ?? -1;
    const value = values[index] ?? values.at(-1);
    return value === undefined ? undefined : { value, time: times[index] };
  });

  constructor() {
    // "Abort all" should stop the polling too, and not only the request of the moment.
    injectAbortScope().onAbort((reason) => {
      if (isAbortError(reason) && reason.kind === 'manual') this.polling.set(false);
    });
  }
}
