import {
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  computed,
  inject,
  input,
} from '@angular/core';
import { Inspection } from '../model/inspection';
import type { OwnerLabel } from '../model/owner-labels';
import type { RequestRow } from '../model/request-row';
import { HostOutline } from './host-outline';
import { cancelTagOf, formatDuration, tagsOf } from './labels';
import { layOutWaterfall } from './waterfall';

/** Pending calls have no bound, but what the panel draws has. */
const MOST_ROWS = 200;

@Component({
  selector: 'ngx-inspector-requests',
  templateUrl: './request-list.html',
  styleUrls: ['./base.css', './request-list.css'],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RequestListView {
  /** Not required, since a tick can come before the first binding. */
  readonly records = input<readonly RequestRow[]>([]);
  /** The owners whose requests stand out. */
  readonly highlighted = input<readonly OwnerLabel[]>([]);

  readonly #inspection = inject(Inspection);
  readonly #drawn = computed(() => ({
    records: this.records().slice(0, MOST_ROWS),
    time: Date.now(),
  }));
  #lastTick = 0;

  protected readonly outline = inject(HostOutline);
  protected readonly undrawn = computed(() => this.records().length - MOST_ROWS);
  protected readonly formatDuration = formatDuration;
  protected readonly tagsOf = tagsOf;
  protected readonly cancelTagOf = cancelTagOf;

  constructor() {
    const view = inject(ChangeDetectorRef);
    this.#inspection.ticks.subscribe(() => {
      this.#lastTick = Date.now();
      view.detectChanges();
    });
  }

  /** It does not read the clock, so it gives the same answer when Angular checks twice. */
  protected layOut(): ReturnType<typeof layOutWaterfall> {
    const { records, time } = this.#drawn();
    return layOutWaterfall(records, Math.max(time, this.#lastTick));
  }

  protected abort(id: number): void {
    this.#inspection.abortRequest(id);
  }
}
