// The page of the reload tests. They drive it through `window.app`.
import '@angular/compiler';
import { provideHttpClient } from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import { RequestAborterService } from 'ngx-request-aborter';

const storageMode = new URLSearchParams(location.search).get('mode');
const { injector } = await createApplication({ providers: [provideHttpClient()] });
const service = injector.get(RequestAborterService);

window.app = {
  cache: service.cache,
  /** Created at each use, so that a cache stays unopened until a test reads from it. */
  resource: (name, options) =>
    service.createResource({ url: `/api/${name}`, cache: { name, storageMode }, ...options }),
};
