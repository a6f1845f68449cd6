import {
  HttpBackend,
  HttpClient,
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  type HttpRequest,
  HttpResponse,
  HttpXhrBackend,
} from '@angular/common/http';
import { requestAborterInterceptor } from 'ngx-request-aborter';
import { Observable, type Subscriber } from 'rxjs';
import { nextTask } from './promises';
import { type AppOptions, startApp } from './start-app';

interface Exchange {
  readonly name: string;
  readonly request: HttpRequest<unknown>;
  readonly subscriber: Subscriber<HttpEvent<unknown>>;
}

/** Stands for Angular's XHR backend, and answers when a test says so. A request is named by its URL's end. */
export class FakeNetwork extends HttpXhrBackend {
  /** What the browser was given and has not finished, oldest first. The first six have connections. */
  readonly exchanges = new Set<Exchange>();
  /** Every request that it was given. */
  readonly sent: string[] = [];

  constructor() {
    super(null as never);
  }

  override handle(request: HttpRequest<unknown>): Observable<HttpEvent<unknown>> {
    return new Observable((subscriber) => {
      const exchange = { name: request.url.split('/').at(-1)!, request, subscriber };
      this.exchanges.add(exchange);
      this.sent.push(exchange.name);
      subscriber.add(() => this.exchanges.delete(exchange));
      subscriber.next({ type: HttpEventType.Sent });
    });
  }

  get open(): string[] {
    return [...this.exchanges].map(({ name }) => name);
  }

  find(name: string): Exchange {
    const exchange = [...this.exchanges].find((each) => each.name === name);
    if (!exchange) throw new Error(`"${name}" is not among the open requests: ${this.open}`);
    return exchange;
  }

  answer(name: string, body: unknown = name, status = 200): Promise<void> {
    return this.finish(this.find(name), body, status);
  }

  finish(exchange: Exchange, body: unknown, status = 200): Promise<void> {
    this.exchanges.delete(exchange);
    if (status >= 300) exchange.subscriber.error(new HttpErrorResponse({ status }));
    exchange.subscriber.next(new HttpResponse({ body, status }));
    exchange.subscriber.complete();
    return nextTask();
  }
}

/** What a subscriber gets: its values, then its error or `'complete'`. */
export function record(stream: Observable<unknown>) {
  const seen: any[] = [];
  const subscription = stream.subscribe({
    next: (value) => seen.push(value),
    error: (error) => seen.push(error),
    complete: () => seen.push('complete'),
  });
  return { seen, subscription };
}

/** `prefix1`, `prefix2`, … */
export const numbered = (prefix: string, count: number, from = 1) =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + from}`);

/** An app with the interceptor, on a `FakeNetwork`. */
export async function startPlainApp(
  { interceptors = [], ...rest }: AppOptions = {},
  options?: Parameters<typeof requestAborterInterceptor>[0],
) {
  const app = await startApp({
    ...rest,
    interceptors: [...interceptors, requestAborterInterceptor(options)],
    server: {
      baseUrl: '',
      transport: [{ provide: HttpBackend, useFactory: () => new FakeNetwork() }],
    },
  });
  const network = app.ref.injector.get(HttpBackend) as FakeNetwork;
  const http = app.ref.injector.get(HttpClient);
  const get = (name: string, init = {}) => app.run(() => record(http.get(`/${name}`, init)));
  return {
    ...app,
    network,
    http,
    get,
    /** Makes reads together, and waits until the scheduler has looked at them. */
    async ask(...names: string[]) {
      const reads = names.map((name) => get(name));
      await nextTask();
      return reads;
    },
    getAll: (names: string[]) => names.map((name) => get(name)),
  };
}
