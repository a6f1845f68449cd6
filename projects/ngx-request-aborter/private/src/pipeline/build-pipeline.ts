import { runInInjectionContext } from '@angular/core';
import type { Observable } from 'rxjs';
import type { AppHost } from '../host/app-host';
import type { Next, PipelineSetup, PolicyFactory } from './policy';
import type { RequestRecord } from './request-record';

/** Takes a request through the policies, and then to `send`. */
export type Pipeline<Event> = (request: RequestRecord, send: Next<Event>) => Observable<Event>;

/** Chains the policies that `setup` asks for, in the order of `factories`. */
export function buildPipeline<Event, Setup extends PipelineSetup>(
  factories: readonly PolicyFactory<Event, Setup>[],
  setup: Setup,
  { injector, lifetime }: AppHost,
): Pipeline<Event> {
  // A destroyed app has no services, and aborts each call as it begins.
  const policies = lifetime.destroyed
    ? []
    : runInInjectionContext(injector, () => factories.flatMap((each) => each.create(setup) ?? []));

  return (request, send) => {
    const start: Next<Event> = policies.reduceRight(
      (next: Next<Event>, policy) => (current) => policy(current, next, start),
      send,
    );
    return start(request);
  };
}
