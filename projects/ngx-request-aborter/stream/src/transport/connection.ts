import type { XhrFactory } from '@angular/common';
import {
  FetchBackend,
  type HttpBackend,
  HttpEventType,
  type HttpRequest,
  type HttpResponse,
  HttpXhrBackend,
} from '@angular/common/http';
import { recordOf, untilResponse } from 'ngx-request-aborter/private';
import { defer, Subscription } from 'rxjs';
import type { StreamCall } from '../stream-call';
import { cutFailedReply } from './cut-failed-reply';
import { asksForChunks } from './detours';
import { type Body, fetchBody } from './fetch-body';
import { followProgress, wholeBody } from './follow-progress';
import { sendToStandIn } from './with-stand-in';

/**
 * One request of a stream. The app's interceptors get a response as soon as the headers are in, so
 * Angular's pending task ends there. The body goes past them.
 */
export class Connection {
  readonly #call: StreamCall;
  readonly #chain = new Subscription();
  #body?: Body;

  constructor(call: StreamCall) {
    this.#call = call;
  }

  open(request: HttpRequest<unknown>): Promise<HttpResponse<unknown>> {
    const call = this.#call;
    // An interceptor may pass a request of its own to `next`, such as one for a token.
    const isStream = (last: HttpRequest<unknown>): boolean =>
      asksForChunks(last) || recordOf(last)?.tracked === call;
    const standIn = (backend: HttpBackend): HttpBackend => ({
      handle: (last) =>
        defer(() => {
          if (!isStream(last)) return backend.handle(last);
          this.#keep(undefined);
          return usesTheNetwork(backend)
            ? fetchBody(last, call, this.#keep)
            : followProgress(cutFailedReply(backend.handle(last), call), this.#keep, true);
        }),
    });
    return new Promise((resolve, reject) => {
      const onResponse = (response: HttpResponse<unknown>): void => {
        // An interceptor may answer by itself, as a mock does.
        if (!this.#body && response.body == null && response.status !== 204) {
          return reject(
            new Error(
              `${call.settings.where} was answered by an interceptor, with no body. A stream's response has none, so a cache cannot replay or share it. Have the cache let this request pass.`,
            ),
          );
        }
        if (!this.#body) this.#keep(wholeBody(response.body));
        resolve(response);
      };
      const sent = sendToStandIn(call, request, standIn);
      const events = untilResponse(followProgress(sent, this.#keep), call.settings.where);
      this.#chain.add(
        events.subscribe({
          next: (event) => event.type === HttpEventType.Response && onResponse(event),
          error: reject,
        }),
      );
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
}

/** Only Angular's very own backends are replaced. Any other may be a mock, or a native bridge. */
function usesTheNetwork(backend: HttpBackend): boolean {
  if (backend.handle !== HttpXhrBackend.prototype.handle)
    return backend.handle === FetchBackend.prototype.handle;
  const { xhrFactory } = backend as { xhrFactory?: XhrFactory };
  return xhrFactory?.build() instanceof XMLHttpRequest;
}
