import { HttpParams, type HttpResponse } from '@angular/common/http';
import {
  type AbortableResource,
  type HttpRequester,
  type RequestAborterService,
  type RequestHandle,
  type RequestOptions,
  requestResource,
  typed,
} from 'ngx-request-aborter';
import { from, lastValueFrom } from 'rxjs';
import * as v from 'valibot';
import { z } from 'zod';

// The compiler runs these tests: a wrong type, or an expected error that is missing, fails the build.

interface Server {
  id: number;
  name: string;
}
interface Filter {
  q?: string;
}
type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `resultOf(handle).is<T>()` compiles only if the result is exactly `T`, which `any` is not. */
declare function resultOf<Actual>(handle: PromiseLike<Actual>): {
  is<Expected>(
    ...wrong: Same<Actual, Expected> extends true ? [] : [actual: Actual, never: never]
  ): void;
};
declare const service: RequestAborterService;
declare const filter: Filter;

export function results() {
  const plain = service.createResource<Server>({ url: '/s/:id', cache: true });
  resultOf(plain.get({ id: 1 })).is<Server>();
  resultOf(plain.query()).is<Server[]>();
  resultOf(plain.update({ id: 1 })).is<Server>();
  resultOf(plain.remove({ id: 1 })).is<unknown>();
  resultOf(plain.with({ observe: 'response' }).query()).is<HttpResponse<Server[]>>();
  resultOf(plain.with({ observe: 'response' }).with({ observe: 'body' }).get()).is<Server>();
  resultOf(plain.with({ responseType: 'blob' }).get()).is<Blob>();
  resultOf(service.createResource({ url: '/s' }).get()).is<unknown>();
  // @ts-expect-error The check itself can fail.
  resultOf(plain.get()).is<Server[]>();
  // @ts-expect-error With a type argument the result could not follow.
  service.createResource<Server>({ url: '/s', observe: 'response' });

  const api = service.createResource({
    url: '/s/:id',
    schema: typed<Server>(),
    params: { id: (server: Server) => server.id, at: () => Date.now() },
    retry: { when: (error) => error.status === 503 },
    onProgress: (event) => event.loaded,
    actions: {
      cpu: { schema: typed<number[]>() },
      born: { schema: z.string().transform((text) => new Date(text)) },
      tags: { schema: v.array(v.string()) },
      search: { method: 'post', isArray: true, safe: true },
      log: { responseType: 'text' },
      lines: { responseType: 'text', transformResponse: (text: string) => text.split('\n') },
      dump: { responseType: 'arraybuffer', observe: 'response' },
      query: { schema: typed<{ total: number }>() },
      update: { retry: 1 },
    },
  });
  resultOf(api.get()).is<Server>();
  resultOf(api.cpu()).is<number[]>();
  resultOf(api.born()).is<Date>();
  resultOf(api.tags()).is<string[]>();
  resultOf(api.search({ q: 1 }, { name: 'x' })).is<Server[]>();
  resultOf(api.log()).is<string>();
  resultOf(api.lines()).is<string[]>();
  resultOf(api.dump()).is<HttpResponse<ArrayBuffer>>();
  resultOf(api.query()).is<{ total: number }>();
  resultOf(api.update({ id: 1 }, {})).is<Server>();
  resultOf(api.with({ timeout: 5 }).cpu().promise).is<number[]>();
  resultOf(lastValueFrom(from(api.cpu()))).is<number[]>();

  resultOf(service.createHttpRequester<Server[]>({ url: '/s' }).execute()).is<Server[]>();
  const requester = service.createHttpRequester({ url: '/s', schema: typed<Server>() });
  resultOf(requester.execute()).is<Server>();
  resultOf(requester.with({ observe: 'response' }).execute()).is<HttpResponse<Server>>();
  resultOf(service.createHttpRequester({ url: '/s', responseType: 'blob' }).execute()).is<Blob>();

  const named: [AbortableResource<Server>, HttpRequester<Server>, RequestHandle<unknown>] = [
    plain,
    service.createHttpRequester<Server>({ url: '/s' }),
    api.cpu(),
  ];
  return named;
}

export function placeholders(url: string, base: string) {
  const api = service.createResource({
    url: 'http://[::a]:8080/:org/s/:id',
    params: { org: 'acme', id: '@id' },
    actions: {
      disk: { url: '/:org/s/:id/d/:disk2.json' },
      reboot: { method: 'POST', url: '/s/:id\\:reboot/12:30' },
      move: { method: 'POST', url: '/s/:id/to/:rack' },
      far: { url: `${base}/far/:name` },
    },
  });
  api.get();
  api.get({ id: 1, anything: [1] });
  api.query(filter);
  api.query(new HttpParams());
  api.disk({ id: 1, disk2: 'a', range: '1h' });
  api.with({ params: { id: 1, disk2: 'a' } }).disk();
  api.reboot({ id: 1 });
  api.move({ rack: 2 }, { id: 1 });
  api.save(new FormData());
  api.far({ name: 'x' });
  service.createResource({ url }).get({ id: 1 });

  // @ts-expect-error It needs disk2.
  api.disk({ id: 1 });
  // @ts-expect-error '@id' gives nothing to a call with no body.
  api.disk({ disk2: 'a' });
  // @ts-expect-error It needs rack.
  api.move({ id: 1 });
  // @ts-expect-error It needs name.
  api.far({});
  // @ts-expect-error An object is no path value.
  api.get({ id: {} });
  // @ts-expect-error Values are named.
  api.get(7);
  // @ts-expect-error A read takes no body.
  api.get({}, {});
  // @ts-expect-error There is no such action.
  api.disc();

  const requester = service.createHttpRequester({ url: '/s/:id' });
  requester.execute({ id: 1 }, filter);
  requester.execute(undefined, { q: 1 });
  // @ts-expect-error There is no such placeholder.
  requester.execute({ idd: 1 });
}

export function configs() {
  // @ts-expect-error Unknown option.
  service.createResource({ url: '/s', timout: 1 });
  // @ts-expect-error Unknown option of an action.
  service.createResource({ url: '/s', actions: { a: { methd: 'GET' } } });
  // @ts-expect-error Reserved name.
  service.createResource({ url: '/s', actions: { pending: {} } });
  // @ts-expect-error Unknown value.
  service.createResource({ url: '/s', overlap: 'last' });
  // @ts-expect-error Unknown option of a view.
  service.createResource({ url: '/s' }).with({ timeout: 1, url: '/t' });
  // @ts-expect-error Unknown option of a requester.
  service.createHttpRequester({ url: '/s', isArray: true });
}

export function configsDeclaredApart(options: RequestOptions) {
  const loose = {
    url: '/s',
    schema: typed<Server>(),
    actions: { list: { isArray: true }, create: { method: 'POST' } },
  };
  resultOf(service.createResource(loose).list()).is<Server | Server[]>();
  service.createResource(loose).create({ q: 1 }, { name: 'n' });

  const shared = { retry: 2, overlap: 'latest' } satisfies RequestOptions;
  const plain = service.createResource<Server>({ ...shared, url: '/s', actions: { get: shared } });
  resultOf(plain.with(options).get()).is<Server>();
  // @ts-expect-error With a type argument the result could not follow.
  service.createResource<Server>({ url: '/s', actions: { get: { observe: 'response' } } });

  const unwrapped = service.createResource({
    url: '/s',
    transformResponse: (reply: { data: Server }) => reply.data,
  });
  resultOf(unwrapped.get()).is<Server>();
  resultOf(unwrapped.query()).is<unknown[]>();
}

export function signals(id: () => number | undefined) {
  const api = service.createResource<Server>({ url: '/s/:id' });
  const one = requestResource({
    params: id,
    loader: ({ params }) => api.get({ id: params.toFixed() }),
  });
  const all = requestResource({ loader: () => api.query(), defaultValue: [] });
  resultOf(Promise.resolve(one.value())).is<Server | undefined>();
  resultOf(Promise.resolve(all.value())).is<Server[]>();
  if (one.hasValue()) {
    resultOf(Promise.resolve(one.value())).is<Server>();
    one.abort();
  }
}

export function callbacksWithNoTypes() {
  resultOf(
    service
      .createHttpRequester({ url: '/x', responseType: 'blob', onProgress: (e) => e.loaded })
      .execute(),
  ).is<Blob>();
  resultOf(
    service
      .createHttpRequester({ url: '/x', observe: 'response', retry: { when: (e) => e.status > 1 } })
      .execute(),
  ).is<HttpResponse<unknown>>();
  resultOf(
    service
      .createHttpRequester({ url: '/x', schema: typed<number>(), onProgress: (e) => e.loaded })
      .execute(),
  ).is<number>();
  resultOf(
    service.createResource({ url: '/x', responseType: 'blob', onProgress: (e) => e.loaded }).get(),
  ).is<Blob>();
  resultOf(
    service
      .createResource({ url: '/x', observe: 'response', retry: { when: (e) => e.status > 1 } })
      .get(),
  ).is<HttpResponse<unknown>>();
  resultOf(
    service
      .createResource({
        url: '/x',
        actions: { f: { responseType: 'blob', onProgress: (e) => e.loaded } },
      })
      .f(),
  ).is<Blob>();
  resultOf(
    service
      .createResource({
        url: '/x',
        actions: { get: { responseType: 'blob', onProgress: (e) => e.loaded } },
      })
      .get(),
  ).is<Blob>();
  resultOf(
    service
      .createResource({ url: '/x' })
      .with({ responseType: 'blob', onProgress: (e) => e.loaded })
      .get(),
  ).is<Blob>();
  resultOf(
    service
      .createHttpRequester({ url: '/x' })
      .with({ responseType: 'blob', onProgress: (e) => e.loaded })
      .execute(),
  ).is<Blob>();
  resultOf(
    service
      .createHttpRequester({
        url: '/x',
        responseType: 'text',
        transformResponse: (b) => String(b).length,
      })
      .execute(),
  ).is<number>();
  // @ts-expect-error With a type argument the result could not follow.
  service.createResource<number>({ url: '/', responseType: 'blob', onProgress: (e) => e });
  // @ts-expect-error The option is unknown.
  service.createHttpRequester({ url: '/x', timout: 1, onProgress: (e) => e });
  // @ts-expect-error The option is unknown.
  service.createResource({ url: '/x', timout: 1, onProgress: (e) => e.loaded });
  resultOf(
    service.createHttpRequester<number>({ url: '/x', onProgress: (e) => e.loaded }).execute(),
  ).is<number>();
  resultOf(service.createHttpRequester<number>('/x').execute()).is<number>();
  resultOf(service.createHttpRequester('/x').execute()).is<unknown>();
  resultOf(
    service.createResource<number>({ url: '/x', onProgress: (e) => e.loaded }).get(),
  ).is<number>();
}

export function inGenericCode<T>(url: string) {
  const api = service.createResource<T>({ url: `${url}/:id` });
  const one: PromiseLike<T> = api.get({ id: 1 });
  const all: PromiseLike<T[]> = api.query();
  const fromRequester: PromiseLike<T> = service.createHttpRequester<T>({ url }).execute();
  return [one, all, fromRequester];
}
