import { ApplicationRef, inject, Injectable } from '@angular/core';
import { type Route, Router } from '@angular/router';
import { PanelGrid } from '../existing-app/panel-grid';
import type { Read } from '../panels';
import { pause } from '../pause';
import { MemoService } from './memo-service';

export const HOME: Route = { path: '', children: [] };

export const gridOf = (reads: Read[]): Route => ({ component: PanelGrid, data: { reads } });

/** The app in which a scene is played. */
@Injectable({ providedIn: 'root' })
export class Stage {
  readonly router = inject(Router);
  readonly service = inject(MemoService);
  readonly #app = inject(ApplicationRef);

  /** Gives the app these pages, by their paths. */
  setPages(pages: Record<string, Route>): void {
    const routes = Object.entries(pages).map(([path, route]) => ({ path, ...route }));
    this.router.resetConfig([HOME, ...routes]);
  }

  async visit(url: string, stay = 0): Promise<void> {
    await this.router.navigateByUrl(url);
    if (stay) await pause(stay);
  }

  /** Until every read has its answer, and the page shows it. */
  async settle(): Promise<void> {
    await this.service.drain();
    await this.#app.whenStable();
  }
}
