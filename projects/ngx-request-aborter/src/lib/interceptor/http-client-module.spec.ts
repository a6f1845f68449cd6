import * as http from '@angular/common/http';
import { importProvidersFrom, VERSION } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { NEVER } from 'rxjs';
import { provideChangeDetection } from '../../../testing/set-up';
import { requestAborterInterceptor } from './request-aborter-interceptor';

const { HttpClientModule, provideHttpClient, withInterceptors, withInterceptorsFromDi } = http;

describe('the providers that ng add writes for class interceptors', () => {
  // Read by name, as Angular 21 has no such export.
  const xhr = Number(VERSION.major) >= 22 ? [Reflect.get(http, 'withXhr')()] : [];
  const xsrf = { cookieName: 'own-token', headerName: 'x-own-token' };
  const classInterceptor = {
    provide: http.HTTP_INTERCEPTORS,
    multi: true,
    useValue: {
      intercept: (request, next) =>
        next.handle(request.clone({ headers: request.headers.append('x-class', 'ran') })),
    } as http.HttpInterceptor,
  };
  const modules = [HttpClientModule, http.HttpClientXsrfModule.withOptions(xsrf)];
  const besideModule = (ours: http.HttpFeature<any>[]) =>
    ours.length ? [provideHttpClient(withInterceptorsFromDi(), ...xhr, ...ours)] : [];

  const forms: Record<string, (ours: http.HttpFeature<any>[]) => object> = {
    'HttpClientModule in imports': (ours) => ({
      imports: modules,
      providers: [besideModule(ours), classInterceptor],
    }),
    'HttpClientModule in importProvidersFrom': (ours) => ({
      providers: [importProvidersFrom(modules), besideModule(ours), classInterceptor],
    }),
    withInterceptorsFromDi: (ours) => ({
      providers: [
        provideHttpClient(http.withXsrfConfiguration(xsrf), withInterceptorsFromDi(), ...ours),
        classInterceptor,
      ],
    }),
  };

  const configure = (module: object) =>
    TestBed.configureTestingModule({
      providers: [provideChangeDetection()],
    }).configureTestingModule(module);

  beforeEach(() => (document.cookie = 'own-token=secret'));
  afterEach(() => (document.cookie = 'own-token=; max-age=0'));

  for (const [name, form] of Object.entries(forms)) {
    it(`keep the backend and the XSRF settings, and put ours last: ${name}`, () => {
      configure(form([]));
      const before = TestBed.inject(http.HttpBackend).constructor;
      TestBed.resetTestingModule();

      const interceptor = requestAborterInterceptor();
      const seen = jasmine.createSpy('ours', interceptor).and.callThrough();
      configure(form([withInterceptors([seen])]));
      const backend = TestBed.inject(http.HttpBackend);
      const sent = spyOn(backend, 'handle').and.returnValue(NEVER);
      TestBed.inject(http.HttpClient).post('/orders', {}).subscribe().unsubscribe();

      expect(backend.constructor).toBe(before);
      for (const spy of [seen, sent] as jasmine.Spy[]) {
        expect(spy).toHaveBeenCalledTimes(1);
        const [{ headers }] = spy.calls.argsFor(0);
        expect(headers.getAll('x-class')).toEqual(['ran']);
        expect(headers.getAll('x-own-token')).toEqual(['secret']);
      }
    });
  }
});
