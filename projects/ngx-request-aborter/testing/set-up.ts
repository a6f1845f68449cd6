import { type HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { provideZoneChangeDetection, provideZonelessChangeDetection } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRequestAborter, RequestAborterService } from 'ngx-request-aborter';

export const hasZone = 'Zone' in globalThis;

/** The change detection that goes with the run: zone.js is loaded in one of the two. */
export const provideChangeDetection = () =>
  hasZone ? provideZoneChangeDetection() : provideZonelessChangeDetection();

/** An app in `TestBed` whose requests stop at an `HttpTestingController`. */
export function setUp({
  features = [] as Parameters<typeof provideRequestAborter>,
  interceptors = [] as HttpInterceptorFn[],
  providers = [] as unknown[],
} = {}) {
  TestBed.configureTestingModule({
    providers: [
      provideChangeDetection(),
      provideHttpClient(withInterceptors(interceptors)),
      provideHttpClientTesting(),
      provideRequestAborter(...features),
      ...providers,
    ],
  });
  const http = TestBed.inject(HttpTestingController);
  return {
    service: TestBed.inject(RequestAborterService),
    http,
    /** The requests that were sent since the last look, cancelled ones too. */
    sent: () => http.match(() => true),
  };
}
