import { inject, Injectable, signal } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { Router } from '@angular/router';
import { RequestAborterService } from 'ngx-request-aborter';
import { filter, firstValueFrom, timer } from 'rxjs';
import { LabSettings } from './lab-settings';
import { type PageSwitch, PageTimer } from './page-timer';

/** How long a page gets to load before it is left. */
const GLANCE_MS = 250;
const NEXT_PAGE = '/processes';

export interface Trial {
  readonly title: string;
  readonly url: string;
  readonly on?: number;
  readonly off?: number;
}

/** The overview reads through a resource, and the report through plain `HttpClient`. */
const TRIALS: readonly Trial[] = [
  { title: 'Overview', url: '/overview' },
  { title: 'Report', url: '/report' },
];

/** Does what a visitor would do by hand: leaves each page in mid-load, once in each mode. */
@Injectable({ providedIn: 'root' })
export class Comparison {
  readonly running = signal(false);
  readonly trials = signal(TRIALS);

  private readonly router = inject(Router);
  private readonly settings = inject(LabSettings);
  private readonly pageTimer = inject(PageTimer);
  private readonly pending = toObservable(inject(RequestAborterService).pending);

  async run(): Promise<void> {
    if (this.running()) return;
    const { libraryOn } = this.settings;
    const chosen = libraryOn();
    this.running.set(true);
    this.trials.set(TRIALS);
    try {
      // Every round starts from the same page, with no reads left over from an earlier run.
      libraryOn.set(true);
      await this.open(NEXT_PAGE);
      await firstValueFrom(this.pending.pipe(filter((count) => !count)));
      for (const { url } of TRIALS) {
        for (const mode of ['off', 'on'] as const) {
          if (this.router.url !== NEXT_PAGE) return;
          libraryOn.set(mode === 'on');
          await this.router.navigateByUrl(url);
          await firstValueFrom(timer(GLANCE_MS));
          const result = this.router.url === url && (await this.open(NEXT_PAGE));
          // The visitor may have gone elsewhere, or moved the switch.
          if (!result || result.libraryOn !== (mode === 'on')) return;
          this.trials.update((trials) =>
            trials.map((trial) => (trial.url === url ? { ...trial, [mode]: result.ms } : trial)),
          );
        }
      }
    } finally {
      libraryOn.set(chosen);
      this.running.set(false);
    }
  }

  private async open(url: string): Promise<PageSwitch | undefined> {
    if (this.router.url === url) return undefined;
    const filled = firstValueFrom(this.pageTimer.switches);
    await this.router.navigateByUrl(url);
    const result = await filled;
    return this.router.url === url ? result : undefined;
  }
}
