import { inject, Injectable } from '@angular/core';
import { NavigationEnd, Router, type Routes } from '@angular/router';
import { Caller } from './caller';
import { Page } from './components';
import { WorkCaller } from './work-caller';

/** A root service, whose calls belong to the page of the moment. */
@Injectable({ providedIn: 'root' })
export class RootService {
  readonly #router = inject(Router);
  #path = '/';
  #visit = 0;

  readonly #watchVisit = () => {
    const visit = this.#visit;
    // Which page a call of a running navigation will land on is not known yet.
    return this.#router.currentNavigation() ? () => true : () => visit === this.#visit;
  };
  readonly caller = new Caller(this.#watchVisit);
  readonly workCaller = new WorkCaller(this.#watchVisit);

  constructor() {
    this.#router.events.subscribe((event) => {
      if (!(event instanceof NavigationEnd)) return;
      const path = event.urlAfterRedirects.replace(/[(?].*/, '');
      if (path !== this.#path) this.#visit++;
      this.#path = path;
    });
  }
}

/** A guard that waits for a call, however that ends, and then gives its verdict. */
const afterCall =
  <T>(verdict: (router: Router) => T) =>
  () => {
    const result = verdict(inject(Router));
    return Promise.allSettled([inject(RootService).caller.read()]).then(() => result);
  };

export const ROUTES: Routes = [
  { path: '', pathMatch: 'full', children: [] },
  { path: 'list', component: Page },
  { path: 'item/:id', component: Page },
  {
    path: 'nested/:id',
    component: Page,
    children: [
      { path: 'x', component: Page },
      { path: 'y', loadComponent: () => Promise.resolve(Page) },
    ],
  },
  {
    path: 'resolved/:id',
    component: Page,
    resolve: { item: () => inject(RootService).caller.read({ scope: 'navigation' }) },
  },
  { path: 'guarded', component: Page, canActivate: [afterCall(() => true)] },
  { path: 'refused', component: Page, canActivate: [afterCall(() => false)] },
  { path: 'moved', component: Page, canActivate: [afterCall((r) => r.parseUrl('/list'))] },
  { path: 'help', outlet: 'side', component: Page },
];

/** `#` stands for a digit. */
export const URLS = [
  '/list',
  '/list?page=#',
  '/list(side:help)',
  '/item/#',
  '/item/#',
  '/item/#(side:help)',
  '/nested/#/x',
  '/nested/#/x',
  '/nested/#/y',
  '/resolved/#',
  '/guarded',
  '/refused',
  '/moved',
];
