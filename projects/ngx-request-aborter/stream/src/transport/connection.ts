import { HttpEventType, type HttpRequest, type HttpResponse } from '@angular/common/http';
import { type ɵStreamRequest, type ɵTrackedRequest, ɵuntilResponse } from 'ngx-request-aborter';
import { defer, Subscription } from 'rxjs';
import type { StreamSettings } from '../stream-settings';
import type { Body } from './body';
import { fetchBody } from './fetch-body';
import { followProgress } from './follow-progress';

type Open = NonNullable<ɵStreamRequest['ɵopen']>;

/**
 * One request of a stream. The app's interceptors get a response as soon as the headers are in, so
 * Angular's pending task ends there. The body goes past them.
 */
export class Connection {
  readonly #settings: StreamSettings;
  readonly #stream: ɵTrackedRequest;
  readonly #chain = new Subscription();
  #body?: Body;

  constructor(settings: StreamSettings, stream: ɵTrackedRequest) {
    this.#settings = settings;
    this.#stream = stream;
  }

  open(request: HttpRequest<unknown>): Promise<HttpResponse<unknown>> {
    const settings = this.#settings;
    return new Promise((resolve, reject) => {
      const events = settings.site.client.request(mark(request, this.#send()), settings);
      // An interceptor may answer by itself, as a mock does.
      const subscription = ɵuntilResponse(followProgress(events, this.#keep)).subscribe({
        next: (event) => {
          if (event.type !== HttpEventType.Response) return;
          if (!this.#body) this.#keep(wholeBody(event.body));
          resolve(event);
        },
        error: reject,
        complete: () =>
          reject(
            new Error(
              `${settings.where} ended with no response. An interceptor must emit one or throw.`,
            ),
          ),
      });
      this.#chain.add(subscription);
    });
  }

  read(): Promise<string | undefined> {
    return this.#body?.read() ?? Promise.resolve(undefined);
  }

  close(): void {
    this.#chain.unsubscribe();
    this.#keep(undefined);
  }

  /** An interceptor may send the request again, and only its last reply is read. */
  readonly #keep = (body: Body | undefined): void => {
    this.#body?.close();
    this.#body = body;
    if (this.#chain.closed) body?.close();
  };

  /** What `requestAborterInterceptor` does in the place of passing the request on. */
  #send(): Open {
    return (request, next, connections, capacity) =>
      defer(() => {
        this.#keep(undefined);
        if (!connections) return followProgress(next(request), this.#keep);
        const members = connections.poolOf(request.url, capacity)?.members;
        const place = members?.add({ waiters: this.#stream });
        connections.scheduler.reviewSoon();
        const release = () => place && members?.delete(place) && connections.scheduler.reviewSoon();
        return fetchBody(request, connections.tree.host.zone, this.#keep, release);
      });
  }
}

/**
 * Marks the request and every clone of it. A mark in its context would be lost when an interceptor
 * replaces that, and would be lent with it to a token refresh.
 */
function mark(request: HttpRequest<unknown>, open: Open): HttpRequest<unknown> {
  const { clone } = Object.getPrototypeOf(request) as HttpRequest<unknown>;
  return Object.defineProperties(request, {
    ɵopen: { value: open },
    clone: { value: (update = {}) => mark(clone.call(request, update), open) },
  });
}

function wholeBody(body: unknown): Body {
  const chunks = body == null ? [] : [typeof body === 'string' ? body : JSON.stringify(body)];
  return {
    read: () => Promise.resolve(chunks.pop()?.replace(/^\uFEFF/, '')),
    close: () => undefined,
  };
}
