import { ChangeDetectionStrategy, Component } from '@angular/core';
import { injectPushedByServer } from '../api/inject-pushed-by-server';
import { type Query, titleOf } from '../api/query-job';

interface Usage {
  /** Null for a slot that is free. */
  slots: ((Query & { percent: number }) | null)[];
  queued: number;
  finished: number;
  cancelled: number;
  expired: number;
}

/** What the server's worker threads are doing, as the server tells it. */
@Component({
  selector: 'app-slots-panel',
  host: { class: 'card', role: 'group', 'aria-label': 'Slots' },
  templateUrl: './slots-panel.html',
  styleUrl: './slots-panel.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SlotsPanel {
  protected readonly usage = injectPushedByServer<Usage>('/api/slots');
  protected readonly titleOf = titleOf;
}
