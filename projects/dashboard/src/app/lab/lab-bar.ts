import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { retry } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';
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
  host: { class: 'card', role: 'region', 'aria-label': 'Try it' },
  templateUrl: './lab-bar.html',
  styleUrl: './lab-bar.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LabBar {
  protected readonly settings = inject(LabSettings);
  protected readonly comparison = inject(Comparison);
  protected readonly pageTimer = inject(PageTimer);

  protected readonly lastSwitch = toSignal(this.pageTimer.switches);
  protected readonly counts = toSignal(
    webSocket<Counts>(`ws://${location.host}/api/counts`).pipe(retry({ delay: 3000 })),
  );
  protected readonly bars = computed(() => {
    const { on, off } = this.comparison.results();
    const longest = Math.max(on ?? 0, off ?? this.settings.delayMs(), 1);
    return [
      { mode: 'on', ms: on, share: (on ?? 0) / longest },
      { mode: 'off', ms: off, share: (off ?? 0) / longest },
    ];
  });
}
