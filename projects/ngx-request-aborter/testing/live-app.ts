import { ErrorHandler, Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { requestMutation, requestResource } from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { setUp } from './set-up';
import { render } from './start-resource';

/** An app with a resource on `/s/:id`, to which a test adds panels and mutations. */
export function liveApp(config = {}, { providers = [] as unknown[], ...rest }: any = {}) {
  const errors: unknown[] = [];
  const handler = { provide: ErrorHandler, useValue: { handleError: (e) => errors.push(e) } };
  const app = setUp({ ...rest, providers: [handler, ...providers] });
  const injector = TestBed.inject(Injector);
  const api: any = app.service.createResource({ url: '/s/:id', ...config });
  const started: any[] = [];
  TestBed.inject(OwnerTree).events.activity.subscribe(
    ({ type, request }) => type === 'start' && started.push(request),
  );
  const waiting = (method: string) =>
    app.http.match((request) => request.method === method).filter(({ cancelled }) => !cancelled);
  const respond = async (method: string, body: any, status = 200) => {
    await render();
    const requests = waiting(method);
    expect(requests.length).withContext(`open ${method}s`).toBe(1);
    requests[0]?.flush(body, { status, statusText: 'Status' });
    await render();
  };

  return {
    ...app,
    api,
    errors,
    injector,
    causes: () => started.flatMap(({ cause }) => cause ?? []),
    panel: (options = {}): any =>
      requestResource({ loader: () => api.get(), live: true, injector, ...options }),
    /** Adds its input to the text of `target`. */
    append: (target, options = {}): any =>
      requestMutation({
        run: (text: string) => api.save({ text }),
        optimistic: { target, apply: (value, text) => `${value}${text}` },
        injector,
        ...options,
      }),
    /** Takes the reads that were sent since the last look. */
    reads: () => render().then(() => waiting('GET')),
    writes: () => waiting('POST'),
    /** Answers the one open read. */
    answer: (body: any, status?: number) => respond('GET', body, status),
    /** Answers the one open write. */
    confirm: (status?: number) => respond('POST', 'saved', status),
  };
}

/** Returns a function that hides or shows the tab. */
export function controlTab() {
  const state = spyOnProperty(document, 'visibilityState').and.returnValue('visible');
  return (visibility: DocumentVisibilityState) => {
    state.and.returnValue(visibility);
    document.dispatchEvent(new Event('visibilitychange'));
  };
}
