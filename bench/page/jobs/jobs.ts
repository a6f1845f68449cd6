import { effect } from '@angular/core';
import { type Route, Router } from '@angular/router';
import type { Contenders } from '../contender';
import { EagerPage } from '../existing-app/eager-page';
import { type GridData, PanelGrid } from '../existing-app/panel-grid';
import type { Panel, Read } from '../panels';
import { pause } from '../pause';
import { ngAdd, noLibrary, type Providers, startApp, tanStack } from '../start-app';
import { whenShown } from '../when-shown';
import { pollingHttpResource, pollingTanStack, withCreateJob } from './job-panels';

interface Trip {
  readonly from: Read[];
  readonly leaveAfter: number;
  readonly to: Read[];
}

const contender = (providers: () => Providers, jobPanel: Panel) => async () => {
  const home: Route = { path: '', children: [] };
  const router = (await startApp([home], providers())).injector.get(Router);

  return async ({ from, leaveAfter, to }: Trip) => {
    /** By the read's name, on the clock that the server has too. */
    const shownAt: Record<string, number> = {};
    const panel: Panel = (read) => {
      const answer = jobPanel(read);
      effect(() => answer() && (shownAt[read.name] ??= Date.now()));
      return answer;
    };
    const grid = (reads: Read[]): GridData => ({ reads, panel });
    router.resetConfig([
      home,
      { path: 'from', component: PanelGrid, data: grid(from) },
      { path: 'to', component: EagerPage, data: grid(to) },
    ]);
    await router.navigateByUrl('/from');
    await pause(leaveAfter);

    const start = performance.now();
    const [{ end }] = await Promise.all([whenShown('.next', to), router.navigateByUrl('/to')]);
    await router.navigateByUrl('/');
    return { ms: end - start, shownAt };
  };
};

export const jobs: Contenders = {
  createJob: contender(ngAdd, withCreateJob),
  'httpResource, 100 ms': contender(noLibrary, pollingHttpResource(100)),
  'the same, with a DELETE': contender(noLibrary, pollingHttpResource(100, { cancels: true })),
  'TanStack, 100 ms': contender(tanStack, pollingTanStack(100)),
  'TanStack, 1 s': contender(tanStack, pollingTanStack(1000)),
};
