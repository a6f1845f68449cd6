import { NgComponentOutlet } from '@angular/common';
import {
  Component,
  inject,
  Injectable,
  Injector,
  type OnDestroy,
  type OnInit,
  signal,
  type Type,
} from '@angular/core';
import { ActivatedRoute, type Route, RouterOutlet } from '@angular/router';
import { injectAbortScope, RequestAborterService, type RequestOptions } from 'ngx-request-aborter';

/** Makes calls, named by their path, on a resource of the injection context that created it. */
@Injectable({ providedIn: 'root' })
export class Caller {
  readonly api = inject(RequestAborterService).createResource({ url: '/:name' });

  read(name: string, options: RequestOptions = {}) {
    return this.api.with(options as object).get({ name });
  }

  write(name: string, options: RequestOptions = {}) {
    return this.api.with(options as object).save({ name }, {});
  }
}

/** The latest instance of each page, by its route's path, and of the shell and the widget. */
@Injectable({ providedIn: 'root' })
export class Instances extends Map<string, any> {
  constructor() {
    super();
  }
}

interface Hooks {
  create?(page: Page): unknown;
  init?(page: Page): unknown;
  destroy?(page: Page): unknown;
}

/** The shell, or a page that does what its route's hooks say. */
@Component({
  selector: 'test-page',
  imports: [RouterOutlet, NgComponentOutlet],
  template: `
    <router-outlet />
    <router-outlet name="aside" />
    <router-outlet name="side" />
    <ng-container *ngComponentOutlet="child()" />
  `,
})
export class Page extends Caller implements OnInit, OnDestroy {
  readonly route = inject(ActivatedRoute, { optional: true });
  readonly injector = inject(Injector);
  readonly scope = injectAbortScope();
  readonly child = signal<Type<unknown> | null>(null);
  readonly #hooks: Hooks = this.route?.routeConfig?.data?.['hooks'] ?? {};

  constructor() {
    super();
    inject(Instances).set(this.route?.routeConfig?.path ?? 'shell', this);
    this.#hooks.create?.(this);
  }

  ngOnInit() {
    this.#hooks.init?.(this);
  }

  ngOnDestroy() {
    this.#hooks.destroy?.(this);
  }
}

/** A component to show as a page's `child`. */
@Component({ selector: 'test-widget', template: '' })
export class Widget extends Caller implements OnDestroy {
  readonly scope = injectAbortScope();
  whenDestroyed?: () => unknown;

  constructor() {
    super();
    inject(Instances).set('widget', this);
  }

  ngOnDestroy() {
    this.whenDestroyed?.();
  }
}

/** A page that does not use the library, and so tells it nothing. */
@Component({ selector: 'test-blank', imports: [RouterOutlet], template: '<router-outlet />' })
export class Blank {}

export function page(path: string, { create, init, destroy, ...route }: Hooks & Route = {}): Route {
  const data = { ...route.data, hooks: { create, init, destroy } };
  return { path, component: Page, ...route, data };
}

/** For a guard or a resolver that never answers. */
export const forever = () => new Promise<never>(() => undefined);
