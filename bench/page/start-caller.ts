import type { HttpBackend } from '@angular/common/http';
import { Component, type Type } from '@angular/core';
import { type Providers, startApp } from './start-app';
import { provideBackend } from './stub-backend';

let onCreate: () => void;

@Component({ selector: 'app-caller', template: '' })
class Caller {
  constructor() {
    onCreate();
  }
}

/** Starts an app on a stub backend, and runs `create` in a routed component, as an app would. */
export async function startCaller<B extends HttpBackend, T>(
  backend: Type<B>,
  providers: Providers,
  create: () => T,
): Promise<[B, T]> {
  let created!: T;
  onCreate = () => (created = create());
  const app = await startApp(
    [{ path: '', component: Caller }],
    [...providers, ...provideBackend(backend)],
  );
  return [app.injector.get(backend), created];
}
