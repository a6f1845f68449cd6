import { inject } from '@angular/core';
import {
  type NavigationError,
  RedirectCommand,
  type ResolveFn,
  Router,
  type Routes,
} from '@angular/router';
import { injectMetricsApi, type Metric } from './api/metrics-api';
import { UnavailablePage } from './pages/unavailable-page';

// With this scope, a call is cancelled as soon as the user sets off for somewhere else.
const metrics = () => injectMetricsApi().with({ scope: 'navigation' }).query();

// The list is cached, so this mostly sends nothing.
const metric: ResolveFn<Metric> = async ({ paramMap }) => {
  const found = (await metrics()).find(({ id }) => id === paramMap.get('id'));
  if (!found) throw new Error(`There is no metric called "${paramMap.get('id')}".`);
  return found;
};

export const routes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'overview' },
  {
    path: 'overview',
    title: 'Overview',
    loadComponent: () => import('./pages/overview-page').then((m) => m.OverviewPage),
    resolve: { metrics },
  },
  {
    path: 'metrics/:id',
    loadComponent: () => import('./pages/metric-page').then((m) => m.MetricPage),
    resolve: { metric, metrics },
    children: [
      { path: '', pathMatch: 'full', redirectTo: 'history' },
      {
        path: 'history',
        title: 'History',
        loadComponent: () => import('./pages/history-tab').then((m) => m.HistoryTab),
      },
      {
        path: 'alert',
        title: 'Alert',
        loadComponent: () => import('./pages/alert-tab').then((m) => m.AlertTab),
      },
    ],
  },
  {
    path: 'report',
    title: 'Report',
    loadComponent: () => import('./pages/report-page').then((m) => m.ReportPage),
    resolve: { metrics },
  },
  {
    path: 'gallery',
    title: 'Gallery',
    loadComponent: () => import('./pages/gallery-page').then((m) => m.GalleryPage),
    resolve: { metrics },
  },
  {
    path: 'queries',
    title: 'Queries',
    loadComponent: () => import('./pages/queries-page').then((m) => m.QueriesPage),
  },
  {
    path: 'processes',
    title: 'Processes',
    loadComponent: () => import('./pages/processes-page').then((m) => m.ProcessesPage),
  },
  {
    path: 'storage',
    title: 'Storage',
    loadComponent: () => import('./pages/storage-page').then((m) => m.StoragePage),
  },
  {
    path: 'feed',
    title: 'Feed',
    loadComponent: () => import('./pages/feed-page').then((m) => m.FeedPage),
  },
  { path: '**', title: 'Unavailable', component: UnavailablePage },
];

/** Keeps the address that failed, so that a reload tries it again. */
export function showUnavailable({ url }: NavigationError): RedirectCommand {
  return new RedirectCommand(inject(Router).parseUrl('/unavailable'), { browserUrl: url });
}
