import {
  type HttpFeature,
  type HttpFeatureKind,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import type { Route, Routes } from '@angular/router';
import { requestAborterInterceptor } from 'ngx-request-aborter';
import { ReportPage } from './report-page';
import { withToken } from './token';
// This file is written from docs/recipes.md.
import { Account } from './logout';

const onClient = (client: string, ...features: HttpFeature<HttpFeatureKind>[]): Route => ({
  path: `reports/${client}/:form`,
  component: ReportPage,
  providers: [
    provideHttpClient(
      withInterceptors([withToken, requestAborterInterceptor({ onLeave: 'keep' })]),
      ...features,
    ),
    Account,
  ],
});

export const postgresRoutes: Routes = [onClient('fetch', withFetch()), onClient('xhr')];
