import { HttpClient } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { RouterLink, RouterOutlet, type Routes } from '@angular/router';
import { createTask, RequestAborterService, requestResource } from 'ngx-request-aborter';
import { createStream } from 'ngx-request-aborter/stream';
import { from } from 'rxjs';
// These files are written from docs/recipes.md.
import { Board, Panel } from './a-board-with-cancel-and-refresh';
import { Search } from './a-debounced-search';
import { Regions } from './a-root-store';
import { Spinner } from './a-spinner-that-ignores-polls-and-streams';
import { Posts } from './load-more';
import { OrderForm } from './navigate-after-a-save';
import { injectFailures } from './one-toast-for-each-failure';
import { readProblem } from './the-error-of-a-failed-download';

@Component({
  imports: [RouterLink, RouterOutlet],
  template: `
    <button (click)="aborter.abortReads()">Cancel</button>
    <button routerLink="/everyday/away">Away</button>
    <button routerLink="/everyday/guarded">Guarded</button>
    <button routerLink="/everyday/regions">Regions</button>
    <p>{{ spinner.waits() ? 'spinning' : 'still' }}, {{ aborter.pending() }} pending</p>
    <p>toasts: {{ toasts().join(' ') }}</p>
    <router-outlet />
  `,
})
class Shell {
  protected readonly aborter = inject(RequestAborterService);
  protected readonly spinner = inject(Spinner);
  protected readonly toasts = signal<string[]>([]);

  constructor() {
    injectFailures().subscribe(({ url }) => this.toasts.update((all) => [...all, url]));
  }
}

@Component({
  imports: [Panel],
  providers: [Board],
  template: `
    <button (click)="board.cancel()">Stop</button>
    <button (click)="board.refresh()">Refresh</button>
    <button (click)="board.refresh('1d')">A day</button>
    <app-panel name="cpu" />
    <div style="height: 300vh"></div>
    <app-panel name="disk" />
  `,
})
class BoardPage {
  protected readonly board = inject(Board);
}

@Component({ template: '<p>away</p>' })
class Away {}

@Component({ template: '<p>all orders</p>' })
class Orders {}

@Component({ template: '<p>regions: {{ store.regions() }}</p>' })
class RegionList {
  protected readonly store = inject(Regions);
}

@Component({ template: '' })
class Failing {
  constructor() {
    const aborter = inject(RequestAborterService);
    const http = inject(HttpClient);
    const retried = aborter.createResource({ url: '/api/retried', retry: { count: 1, delay: 1 } });
    const shared = aborter.createResource({ url: '/api/shared', share: true });
    Promise.allSettled([
      retried.get(),
      shared.get(),
      shared.get(),
      createTask({ safe: true, run: () => http.get('/api/wrapped') }).execute(),
      aborter.createResource({ url: '/api/expired' }).get(),
      aborter.createResource({ url: '/api/stopped' }).get(),
    ]);
  }
}

@Component({ template: '' })
class Polling {
  constructor() {
    const api = inject(RequestAborterService).createResource({ url: '/api/cpu' });
    const cpu = requestResource({ loader: () => api.get(), pollEvery: 10 });
    inject(Spinner).showWhile(() => cpu.status() === 'loading');
    from(createStream({ url: '/api/feed', format: 'sse' }).open()).subscribe();
  }
}

@Component({ template: '<button (click)="download()">Download</button><p>{{ problem() }}</p>' })
class Download {
  private readonly file = inject(RequestAborterService).createHttpRequester({
    url: '/api/file',
    responseType: 'blob',
  });
  protected readonly problem = signal<unknown>('');

  protected download() {
    this.file
      .execute()
      .catch(readProblem)
      .catch((error) => `no JSON in a ${error.status}`)
      .then((problem) => this.problem.set(problem));
  }
}

const askServer = () => inject(HttpClient).get<boolean>('/api/guard');

export const everydayRoutes: Routes = [
  { path: 'orders', component: Orders },
  {
    path: 'everyday',
    component: Shell,
    children: [
      { path: 'away', component: Away },
      { path: 'guarded', component: Away, canActivate: [askServer] },
      { path: 'board', component: BoardPage },
      { path: 'search', component: Search },
      { path: 'posts', component: Posts },
      { path: 'failing', component: Failing },
      { path: 'polling', component: Polling },
      { path: 'order', component: OrderForm },
      { path: 'regions', component: RegionList },
      { path: 'download', component: Download },
    ],
  },
];
