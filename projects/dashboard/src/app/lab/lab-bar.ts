import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { injectPushedByServer } from '../api/inject-pushed-by-server';
import { Comparison } from './comparison';
import { LabSettings } from './lab-settings';
import { PageTimer } from './page-timer';

interface Counts {
  open: number;
  finished: number;
  cancelled: number;
}

/** The switch, and what difference it makes as the browser and the server measure it. */
@Component({
  selector: 'app-lab-bar',
  imports: [DecimalPipe],
  host: { class: 'card', role: 'region', 'aria-label': 'Try it', '[class.folded]': '!unfolded()' },
  templateUrl: './lab-bar.html',
  styleUrl: './lab-bar.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LabBar {
  protected readonly settings = inject(LabSettings);
  protected readonly comparison = inject(Comparison);
  protected readonly pageTimer = inject(PageTimer);

  protected readonly lastSwitch = toSignal(this.pageTimer.switches);
  protected readonly counts = injectPushedByServer<Counts>('/api/counts');
  /** A phone shows only the switch and the last time, until the rest is asked for. */
  protected readonly unfolded = signal(false);
  protected readonly modes = ['off', 'on'] as const;
  protected readonly longest = computed(() =>
    Math.max(1, ...this.comparison.trials().flatMap(({ on = 0, off = 0 }) => [on, off])),
  );
}
