import { Component, inject, InjectionToken } from '@angular/core';
import { ActivatedRoute, Router } from '@angular/router';
import type { Contenders } from './contender';
import {
  type Panel,
  type Read,
  withHandle,
  withHttpResource,
  withNoCancel,
  withRequestResource,
  withTakeUntilDestroyed,
  withTanStack,
  withTanStackSignal,
} from './panels';
import { noLibrary, ours, type Providers, startApp, tanStack } from './start-app';
import { whenShown } from './when-shown';

interface Trip {
  readonly from: Read[];
  readonly to: Read[];
  readonly leaveAfter: number;
}

const PANEL = new InjectionToken<Panel>('Panel');
let trip: Trip;

@Component({
  selector: 'app-dashboard',
  template: `
    @for (panel of panels; track $index) {
      @if (panel(); as answer) {
        <output [name]="answer.name">{{ answer.serial }}</output>
      }
    }
  `,
})
class Dashboard {
  readonly #path = inject(ActivatedRoute).routeConfig?.path as 'from' | 'to';
  protected readonly panels = trip[this.#path].map(inject(PANEL));
}

function contender(panel: Panel, providers: () => Providers = noLibrary) {
  return async () => {
    const app = await startApp(
      [
        { path: '', children: [] },
        { path: 'from', component: Dashboard },
        { path: 'to', component: Dashboard },
      ],
      [{ provide: PANEL, useValue: panel }, ...providers()],
    );
    const router = app.injector.get(Router);

    return async (input: Trip) => {
      trip = input;
      await router.navigateByUrl('/from');
      await new Promise((resolve) => setTimeout(resolve, trip.leaveAfter));

      const start = performance.now();
      const [{ end, serials }] = await Promise.all([
        whenShown('app-dashboard', trip.to),
        router.navigateByUrl('/to'),
      ]);
      await app.whenStable();
      await router.navigateByUrl('/');
      return { ms: end - start, serials };
    };
  };
}

export const pageSwitch: Contenders = {
  ours: contender(withHandle(false), ours),
  'ours, requestResource': contender(withRequestResource(false), ours),
  'ours, share': contender(withHandle(true), ours),
  'ours, share, requestResource': contender(withRequestResource(true), ours),
  'promise, no cancel': contender(withNoCancel),
  takeUntilDestroyed: contender(withTakeUntilDestroyed),
  httpResource: contender(withHttpResource),
  'TanStack, default': contender(withTanStack, tanStack),
  'TanStack, signal wired': contender(withTanStackSignal, tanStack),
  'from idle': contender(withTakeUntilDestroyed),
};
