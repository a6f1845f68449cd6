import { Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { requestResource } from 'ngx-request-aborter';
import { nextTask } from './promises';
import { setUp } from './set-up';

export async function render() {
  await nextTask();
  TestBed.tick();
}

/** A `requestResource` of `/s/:id` in the root injector, with its first load running. */
export function startResource(options = {}, providers: unknown[] = []) {
  const app = setUp({ providers });
  const api = app.service.createResource<string>({ url: '/s/:id' });
  const id = signal<number | undefined>(1);
  const reasons: unknown[] = [];
  app.service.events.subscribe(
    ({ type, reason }) => type === 'abort' && reasons.push((reason as any).kind),
  );
  const ref = requestResource({
    params: id,
    loader: ({ params }) => api.get({ id: params }),
    injector: TestBed.inject(Injector),
    ...options,
  });
  TestBed.tick();
  return {
    ...app,
    api,
    id,
    ref,
    reasons,
    state: () => [ref.status(), ref.value()],
    async answer(body: string, status = 200) {
      app.http.expectOne(() => true).flush(body, { status, statusText: 'Status' });
      await render();
    },
  };
}
