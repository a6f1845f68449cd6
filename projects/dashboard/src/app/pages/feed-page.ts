import { DatePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, signal } from '@angular/core';
import { isAbortError, typed } from 'ngx-request-aborter';
import { createStream, type StreamHandle } from 'ngx-request-aborter/stream';
import { describeError } from '../api/describe-error';
import { AmountPipe } from '../ui/amount-pipe';

const MOST_ROWS = 14;
const STATUS_TEXTS = {
  connecting: 'Connecting…',
  open: 'Live, as server-sent events.',
  reconnecting: 'The connection was lost. Reconnecting…',
  closed: 'Stopped, on the server too.',
};

interface Sample {
  time: number;
  /** Null if the server's operating system does not report the metric. */
  values: Record<'cpu' | 'memory' | 'network-in', number | null>;
}

/** Nothing here cleans up: leaving the page closes the connection, as Stop does. */
@Component({
  selector: 'app-feed-page',
  imports: [AmountPipe, DatePipe],
  host: { class: 'page' },
  templateUrl: './feed-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FeedPage {
  protected readonly feed = createStream({
    url: '/feed',
    format: 'sse',
    schema: typed<Sample>(),
    // A sample is due twice a second, so this silence means a hung server or a lost network.
    timeout: 3000,
    retry: { count: Infinity, maxDelay: 3000 },
  });
  private readonly stream = signal<StreamHandle<unknown> | undefined>(undefined);
  protected readonly statusText = computed(() => STATUS_TEXTS[this.stream()?.status() ?? 'closed']);
  protected readonly samples = signal<Sample[]>([]);
  protected readonly problem = signal('');
  protected readonly columns = [
    { id: 'cpu', name: 'CPU', unit: 'percent' },
    { id: 'memory', name: 'Memory', unit: 'bytes' },
    { id: 'network-in', name: 'Network in', unit: 'bytes/s' },
  ] as const;

  constructor() {
    void this.start();
  }

  protected async start(): Promise<void> {
    this.problem.set('');
    const stream = this.feed.open();
    this.stream.set(stream);
    try {
      for await (const { data } of stream) {
        this.samples.update((samples) => [data, ...samples].slice(0, MOST_ROWS));
      }
    } catch (error) {
      if (!isAbortError(error)) this.problem.set(describeError(error));
    }
  }
}
