import { inject } from '@angular/core';
import {
  type NavigationError,
  RedirectCommand,
  type ResolveFn,
  Router,
  type Routes,
} from '@angular/router';
import { injectMetricsApi, type Metric } from './api/metrics-api';
import { AlertTab } from './pages/alert-tab';
import { HistoryTab } from './pages/history-tab';
import { MetricPage } from './pages/metric-page';
import { OverviewPage } from './pages/overview-page';
import { ProcessesPage } from './pages/processes-page';
import { StoragePage } from './pages/storage-page';
import { UnavailablePage } from './pages/unavailable-page';

// With this scope, a call is cancelled as soon as the user sets off for somewhere else.
const metrics = () => injectMetricsApi().with({ scope: 'navigation' }).query();

// It reads the cached list. A request of its own would wait behind the charts of the old page,
// which are aborted only when the navigation lands.
const metric: ResolveFn<Metric> = async ({ paramMap }) => {
  const found = (await metrics()).find(({ id }) => id === paramMap.get('id'));
  if (!found) throw new Error(`There is no metric called "${paramMap.get('id')}".`);
  return found;
};

export const routes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'overview' },
  { path: 'overview', title: 'Overview', component: OverviewPage, resolve: { metrics } },
  {
    path: 'metrics/:id',
    component: MetricPage,
    resolve: { metric, metrics },
    children: [
      { path: '', pathMatch: 'full', redirectTo: 'history' },
      { path: 'history', title: 'History', component: HistoryTab },
      { path: 'alert', title: 'Alert', component: AlertTab },
    ],
  },
  { path: 'processes', title: 'Processes', component: ProcessesPage },
  { path: 'storage', title: 'Storage', component: StoragePage },
  { path: '**', title: 'Unavailable', component: UnavailablePage },
];

/** Keeps the address that failed, so that a reload tries it again. */
export function showUnavailable({ url }: NavigationError): RedirectCommand {
  return new RedirectCommand(inject(Router).parseUrl('/unavailable'), { browserUrl: url });
}
