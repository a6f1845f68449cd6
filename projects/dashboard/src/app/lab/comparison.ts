import { inject, Injectable, signal } from '@angular/core';
import { Router } from '@angular/router';
import { firstValueFrom, timer } from 'rxjs';
import { LabSettings } from './lab-settings';
import { type PageSwitch, PageTimer } from './page-timer';

/** How long the overview gets to load before it is left. */
const GLANCE_MS = 250;

/** Does what a visitor would do by hand: leaves the overview in mid-load, once in each mode. */
@Injectable({ providedIn: 'root' })
export class Comparison {
  readonly running = signal(false);
  readonly results = signal<{ on?: number; off?: number }>({});

  private readonly router = inject(Router);
  private readonly settings = inject(LabSettings);
  private readonly pageTimer = inject(PageTimer);

  async run(): Promise<void> {
    if (this.running()) return;
    const { aborting } = this.settings;
    const chosen = aborting();
    this.running.set(true);
    this.results.set({});
    try {
      // Both rounds start from the same page. The one with aborting goes first, as it leaves
      // no requests behind for the other to wait for.
      aborting.set(true);
      await this.open('/processes');
      for (const mode of ['on', 'off'] as const) {
        aborting.set(mode === 'on');
        await this.router.navigateByUrl('/overview');
        await firstValueFrom(timer(GLANCE_MS));
        const result = this.router.url === '/overview' && (await this.open('/processes'));
        // The visitor may have gone elsewhere, or moved the switch.
        if (!result || result.aborting !== (mode === 'on')) return;
        this.results.update((results) => ({ ...results, [mode]: result.ms }));
      }
    } finally {
      aborting.set(chosen);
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
