import { provideHttpClient, withXhr } from '@angular/common/http';
import type { Routes } from '@angular/router';
import { Busy, Upload } from './pages';

export const angular22Routes: Routes = [
  // The default backend is fetch, which reports no upload progress.
  { path: 'xhr-upload', component: Upload, providers: [provideHttpClient(withXhr())] },
  { path: 'own-client', component: Busy, providers: [provideHttpClient()] },
];
