import { Component, type ComponentRef, inject, Injector, ViewContainerRef } from '@angular/core';
import { ActivatedRoute, ChildrenOutletContexts, Router } from '@angular/router';

/**
 * An outlet with the ways of Ionic's: a page that is left stays alive and is shown again for its
 * URL, and it injects a stand-in for its route, which is pointed at each new one.
 */
@Component({ selector: 'test-stack', template: '' })
export class StackOutlet {
  readonly #container = inject(ViewContainerRef);
  readonly #contexts = inject(ChildrenOutletContexts);
  readonly #router = inject(Router);
  readonly #views = new Map<string, { standIn: ActivatedRoute; ref?: ComponentRef<unknown> }>();
  component?: unknown;

  constructor() {
    this.#contexts.onChildOutletCreated('primary', this as any);
    const route = this.#contexts.getContext('primary')?.route;
    if (route) this.activateWith(route);
  }

  get isActivated() {
    return !!this.component;
  }

  deactivate() {
    this.component = undefined;
  }

  activateWith(route: any) {
    const view = this.#views.get(this.#router.url) ?? {
      standIn: new (ActivatedRoute as any)(),
      ref: undefined,
    };
    this.#views.set(this.#router.url, view);
    for (const field of ['_futureSnapshot', '_routerState', 'snapshot', 'outlet', 'component']) {
      view.standIn[field] = route[field];
    }
    const { children } = this.#contexts.getOrCreateContext('primary');
    const providers = [
      { provide: ActivatedRoute, useValue: view.standIn },
      { provide: ChildrenOutletContexts, useValue: children },
    ];
    view.ref ??= this.#container.createComponent(route.component, {
      injector: Injector.create({ providers, parent: this.#container.injector }),
    });
    this.component = view.ref.instance;
  }
}
