import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import {
  RequestAborterService,
  type RequestEvent,
  requestResource,
  typed,
} from 'ngx-request-aborter';
import { filter, scan } from 'rxjs';
import { AmountPipe } from '../ui/amount-pipe';
import { Choice } from '../ui/choice';
import { Panel } from '../ui/panel';

interface Disk {
  size: number;
  used: number;
  available: number;
}

@Component({
  selector: 'app-storage-page',
  imports: [AmountPipe, Choice, Panel],
  host: { class: 'page' },
  templateUrl: './storage-page.html',
  styleUrl: './storage-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StoragePage {
  private readonly aborter = inject(RequestAborterService);
  private readonly api = this.aborter.createHttpRequester({
    url: '/disk',
    schema: typed<Disk>(),
    retry: { count: 3, delay: 400 },
  });

  protected readonly failing = signal('twice');
  protected readonly failures = [
    { label: 'Fails twice', value: 'twice' },
    { label: 'Always fails', value: 'always' },
  ];
  protected readonly disk = requestResource({
    params: () => ({ failing: this.failing() }),
    loader: ({ params }) => this.api.execute({}, params),
  });

  /** What has happened to the latest call. */
  protected readonly steps = toSignal(
    this.aborter.events.pipe(
      filter(({ url }) => url.startsWith('/api/disk')),
      scan(
        (steps, step) => (step.type === 'start' ? [step] : [...steps, step]),
        [] as RequestEvent[],
      ),
    ),
    { initialValue: [] },
  );
  protected readonly stepLabels: Record<string, string> = {
    start: 'Sent',
    retry: 'Failed, will retry',
    done: 'Answered',
    error: 'Failed, gave up',
    abort: 'Aborted',
  };
}
