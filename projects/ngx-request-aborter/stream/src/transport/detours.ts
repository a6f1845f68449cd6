import type { HttpClient, HttpHandler, HttpRequest } from '@angular/common/http';
import { type HttpEvents, recordOf, type TrackedRequest } from 'ngx-request-aborter/private';

/** Whether it has the options that `createStream` gives its requests. */
export const asksForChunks = ({ responseType, reportProgress }: HttpRequest<unknown>): boolean =>
  responseType === 'text' && reportProgress;

/**
 * Stands in a client's `handler` while streams are on their way to it, and gives each its own
 * handler. A copy of the client would be simpler, but would lack a subclass's `#private` fields.
 */
export class Detours implements HttpHandler {
  readonly ownHandler: HttpHandler;
  readonly #client: { handler: HttpHandler };
  readonly #byStream = new Map<TrackedRequest | undefined, HttpHandler>();

  static of(http: HttpClient): Detours {
    const client = http as unknown as { handler: HttpHandler };
    return client.handler instanceof Detours ? client.handler : new Detours(client);
  }

  private constructor(client: { handler: HttpHandler }) {
    this.#client = client;
    this.ownHandler = client.handler;
  }

  /** Returns what takes the detour back, if it was not used. */
  add(stream: TrackedRequest, handler: HttpHandler): () => void {
    this.#byStream.set(stream, handler);
    this.#client.handler = this;
    return () => this.#remove(stream);
  }

  handle(request: HttpRequest<unknown>): HttpEvents {
    const [oldest] = this.#byStream.keys();
    // A subclass may have made a new request, which has no record.
    const stream = recordOf(request)?.tracked ?? (asksForChunks(request) ? oldest : undefined);
    const handler = this.#byStream.get(stream) ?? this.ownHandler;
    // It serves once, as an interceptor may lend the stream's context to a request of its own.
    this.#remove(stream);
    return handler.handle(request);
  }

  #remove(stream?: TrackedRequest): void {
    const wasLast = this.#byStream.delete(stream) && !this.#byStream.size;
    if (wasLast) this.#client.handler = this.ownHandler;
  }
}
