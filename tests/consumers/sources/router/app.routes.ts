import type { Routes } from '@angular/router';
import { PAGES } from './pages';

export const routes: Routes = [
  ...Object.entries(PAGES).map(([path, component]) => ({ path, component })),
];
