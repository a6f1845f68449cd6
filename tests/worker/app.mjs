// The page of the tests behind a service worker. They drive it through `window.app`.
import '@angular/compiler';
import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, runInInjectionContext } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Router } from '@angular/router';
import { provideServiceWorker } from '@angular/service-worker';
import {
  provideRequestAborter,
  requestAborterInterceptor,
  RequestAborterService,
  requestContext,
} from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { createStream } from 'ngx-request-aborter/stream';
import { firstValueFrom, from } from 'rxjs';

const flags = new URLSearchParams(location.search);
const interceptors = flags.has('no-interceptor')
  ? []
  : [requestAborterInterceptor({ resend: flags.has('resend') })];
// As a service's module does, before any app exists.
requestContext({ retry: 1 });

const Shell = Component({ selector: 'app-root', template: '' })(class {});
const { injector } = await bootstrapApplication(Shell, {
  providers: [
    provideHttpClient(withInterceptors(interceptors)),
    provideRouter(['', 'next'].map((path) => ({ path, children: [] }))),
    provideRequestAborter(withRouteAbort()),
    provideServiceWorker(flags.get('worker'), {
      enabled: flags.has('worker'),
      registrationStrategy: 'registerImmediately',
    }),
  ],
});
const answers = [];
const yielded = [];
injector
  .get(RequestAborterService)
  .events.subscribe(({ type, url }) => type === 'yield' && yielded.push(url.slice(5)));

window.app = {
  yielded,
  go: (url) => injector.get(Router).navigateByUrl(url),
  read(names, headers) {
    const get = (name) => injector.get(HttpClient).get(`/api/${name}`, { headers });
    answers.push(...names.map((name) => firstValueFrom(get(name))));
  },
  firstItem() {
    const create = () => createStream({ url: '/api/feed', format: 'ndjson' });
    answers.push(firstValueFrom(from(runInInjectionContext(injector, create).open())));
  },
  answers: () => Promise.all(answers.splice(0)),
};
