// The page of the tests with two tabs. They drive it through `window.app`.
import '@angular/compiler';
import { provideHttpClient } from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import {
  provideRequestAborter,
  RequestAborterService,
  requestResource,
  withTabSync,
} from 'ngx-request-aborter';

const { injector } = await createApplication({
  providers: [provideHttpClient(), provideRequestAborter(withTabSync())],
});
const service = injector.get(RequestAborterService);
const api = service.createResource({
  url: '/api/servers',
  cache: { name: 'servers', storageMode: 'sessionStorage' },
});
const panel = requestResource({ loader: () => api.get(), live: true, injector });

window.app = { api, panel, cache: service.cache };
