import { inject } from '@angular/core';
import type { Routes } from '@angular/router';
import { PAGES } from './pages';
import { Reports } from './reports';
import { Usual } from './usual';
import { Yielding } from './yielding';

export const routes: Routes = [
  ...Object.entries(PAGES).map(([path, component]) => ({ path, component })),
  { path: 'usual', component: Usual },
  { path: 'yielding', component: Yielding },
  {
    path: 'next',
    resolve: { title: () => inject(Reports).get('title') },
    loadComponent: () => import('./next').then(({ Next }) => Next),
  },
];
