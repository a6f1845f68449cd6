import { afterEveryRender, DOCUMENT, inject, Injectable, signal } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NavigationEnd, NavigationSkipped, NavigationStart, Router } from '@angular/router';
import { Subject } from 'rxjs';
import { LabSettings } from './lab-settings';

export interface PageSwitch {
  readonly title: string;
  readonly libraryOn: boolean;
  /** Missing if a panel failed or was aborted, since then the page never filled. */
  readonly ms?: number;
}

/** A new panel calls itself unseen for a frame, until the browser has told it where it is. */
function isOnScreen(panel: Element): boolean {
  const { top, bottom } = panel.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/** Times each navigation until every panel of the new page shows its data, or rests unseen. */
@Injectable({ providedIn: 'root' })
export class PageTimer {
  readonly switches = new Subject<PageSwitch>();
  /** The time at which the running switch began. */
  readonly startedAt = signal<number | undefined>(undefined);

  constructor() {
    const document = inject(DOCUMENT);
    const router = inject(Router);
    const settings = inject(LabSettings);
    let landed = false;

    router.events.pipe(takeUntilDestroyed()).subscribe((event) => {
      if (event instanceof NavigationEnd) landed = true;
      // The user set off, then chose the page that is open after all.
      if (event instanceof NavigationSkipped && !landed) this.startedAt.set(undefined);
      if (!(event instanceof NavigationStart)) return;
      landed = false;
      // The first page is a load and not a switch.
      if (router.navigated) this.startedAt.set(performance.now());
    });

    // The page itself is asked, so that the figure is what the user sees.
    afterEveryRender(() => {
      const startedAt = this.startedAt();
      if (startedAt === undefined || !landed) return;
      const states = [...document.querySelectorAll<HTMLElement>('main [data-state]')]
        .filter((panel) => panel.dataset['state'] !== 'unseen' || isOnScreen(panel))
        .map((panel) => panel.dataset['state']);
      if (states.includes('loading') || states.includes('unseen')) return;
      const filled = states.every((state) => state === 'ready');
      const ms = filled ? Math.round(performance.now() - startedAt) : undefined;
      this.startedAt.set(undefined);
      this.switches.next({ title: document.title, libraryOn: settings.libraryOn(), ms });
    });
  }
}
