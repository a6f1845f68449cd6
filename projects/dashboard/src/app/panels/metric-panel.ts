import { DatePipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  signal,
} from '@angular/core';
import { injectAbortScope, injectInView, isAbortError, requestResource } from 'ngx-request-aborter';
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
  readonly paused = input(false);
  /** Loads although it is paused or off the screen, as for printing. */
  readonly eager = input(false);

  private readonly clock = inject(Clock);
  private readonly inView = injectInView();
  protected readonly api = injectMetricsApi();
  protected readonly range = inject(TimeRange);

  private readonly refreshes = signal(0);
  private readonly params = computed(() => ({
    id: this.metric().id,
    seconds: this.range.seconds(),
    refreshes: this.refreshes(),
  }));
  /** Lets one load that the user asked for through a pause. */
  protected readonly isAskedFor = signal(false);
  /** Why no load may start, if none may. */
  readonly rest = computed(() => {
    if (this.eager() || this.isAskedFor()) return undefined;
    if (!this.inView()) return 'unseen';
    return this.paused() ? 'paused' : undefined;
  });
  /** An abort ends one load, so whatever stops the panel also turns this off. */
  readonly polling = linkedSignal({ source: this.params, computation: () => true });

  // The latest params win: a new range cancels the request for the old one.
  protected readonly series = requestResource({
    params: this.params,
    loader: ({ params: { id, seconds } }) => {
      this.isAskedFor.set(false);
      const call = this.api.series({ id, seconds });
      return call.then((series) => ({ ...series, seconds, loadedAt: Date.now() }));
    },
    active: () => !this.rest(),
    // The last chart stays up when the next one is slow, fails or is stopped.
    keepPrevious: 'always',
    // A saved alert shows without waiting for the next poll, whichever tab saved it.
    live: true,
    pollEvery: () => (this.polling() ? POLL_MS : undefined),
  });

  /** Whether the first load since the last Refresh or change of range is still to end. */
  readonly isAwaited = computed(() => this.series.status() === 'loading');
  /** Whether that load, or a poll after it, has brought the chart that is shown. */
  readonly isLoaded = computed(
    () => ['resolved', 'reloading'].includes(this.series.status()) && !this.series.error(),
  );
  protected readonly isOld = computed(() => {
    if (!this.series.hasValue()) return false;
    // A hung server and a lost network both leave the resource looking well, so the age counts too.
    const age = this.clock.now() - this.series.value().loadedAt;
    return !this.isLoaded() || this.series.aborted() || !this.polling() || age > OLD_AFTER_MS;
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

  /** Starts afresh. `reload()` would wait for the running request, which may hang. */
  refresh(): void {
    this.series.abort();
    this.isAskedFor.set(this.inView());
    this.refreshes.update((count) => count + 1);
  }
}
