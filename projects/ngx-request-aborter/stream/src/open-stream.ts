import { HttpErrorResponse, type HttpRequest } from '@angular/common/http';
import {
  AbortError,
  isTimeoutError,
  TimeoutError,
  ɵAttemptTimeoutError,
  ɵbuildRequest,
  ɵcopy,
  ɵretryWait,
  ɵstartTimer,
  ɵtoHttpRequest,
  ɵTrackedRequest,
} from 'ngx-request-aborter';
import { ItemDecoder } from './formats/item-decoder';
import { ItemQueue } from './item-queue';
import type { StreamSettings } from './stream-settings';
import { Connection } from './transport/connection';

/** A feed's connection that lasts this long was a success, though it had no item. */
const HEALTHY_MS = 5000;

/** One stream from `open()` to its end. It reads on only when its reader has taken every item. */
export class OpenStream extends ɵTrackedRequest<StreamSettings> {
  readonly queue = new ItemQueue();
  isAborted = false;
  readonly #decoder = new ItemDecoder(this.terms);
  #hasReaderLeft = false;
  /** Connections in a row that came to nothing. */
  #failures = 0;
  /** Ends what the stream is waiting for, and its connection. */
  #interrupt?: (reason: unknown) => void;
  #connection?: Connection;

  get items(): number {
    return this.queue.taken;
  }

  /** Never throws. `beforeSend` runs if the stream is neither refused nor aborted at once. */
  start(input: Parameters<typeof ɵbuildRequest>[1], beforeSend: () => void): void {
    const { terms } = this;
    let request: HttpRequest<unknown> | undefined;
    let refusal: unknown;
    this.url = terms.action.url;
    try {
      if (!terms.isIntercepted) {
        throw new Error(
          `${terms.where} was not sent: a stream needs requestAborterInterceptor. Add withInterceptors([requestAborterInterceptor()]) to provideHttpClient(), last.`,
        );
      }
      const built = ɵbuildRequest(terms, input, this);
      // An interceptor or a retry may send it later.
      request = ɵtoHttpRequest(terms, { ...built, body: ɵcopy(built.body) });
      this.url = built.url;
    } catch (error) {
      refusal = error;
    }
    this.refused = !request;
    this.begin();
    if (!request) this.fail(refusal);
    // A server render cannot wait for a stream, and the browser opens its own.
    else if (!this.tree.host.window) this.end('done');
    else if (!this.ended) {
      beforeSend();
      this.#run(request).then(
        () => this.end('done'),
        (error: unknown) => (error instanceof AbortError ? this.abort(error) : this.fail(error)),
      );
    }
  }

  /** The reader wants no more items. */
  leave(): void {
    this.#hasReaderLeft = true;
    this.queue.close();
    if (this.ended || !this.terms.abortOnLeave) return;
    // `takeUntilDestroyed` can be the first to hear of a navigation.
    this.tree.pages?.sync();
    this.abort(new AbortError('Its reader stopped'));
  }

  override abort(reason: unknown = new AbortError('Aborted')): void {
    this.end(isTimeoutError(reason) ? 'error' : 'abort', reason);
  }

  override end(type: 'done' | 'error' | 'abort', detail?: unknown): void {
    if (this.ended) return;
    this.isAborted = type === 'abort';
    this.queue.close(type === 'done' ? undefined : { error: detail });
    this.#interrupt?.(detail);
    this.#connection?.close();
    super.end(type, detail);
  }

  async #run(request: HttpRequest<unknown>): Promise<void> {
    const { retry, resumes, isEndless } = this.terms;
    const decoder = this.#decoder;
    while (!this.ended) {
      let failure: unknown;

      try {
        const hadBody = await this.#read(withLastEventId(request, decoder.lastEventId));
        if (!hadBody || !isEndless || this.#hasReaderLeft) return;
        failure = this.#lost(request, 'The server ended the stream');
      } catch (error) {
        if (this.ended || !retry || this.#hasReaderLeft || (decoder.count && !resumes)) throw error;
        failure = error;
      }
      let wait = ɵretryWait(retry ?? {}, failure, ++this.#failures);
      if (!(failure instanceof HttpErrorResponse && failure.headers.has('Retry-After'))) {
        wait = decoder.retryMs ?? wait;
      }
      this.note('retry', failure);
      await this.#wait(undefined, wait);
    }
  }

  /** Reads one connection to its end, and tells whether the reply had a body. */
  async #read(request: HttpRequest<unknown>): Promise<boolean> {
    const { where, retry, resumes, isEndless, options } = this.terms;
    const { timeout = 0 } = options;
    const attemptTimeout = retry?.attemptTimeout || Infinity;
    const silence = () =>
      new (resumes ? ɵAttemptTimeoutError : TimeoutError)(`${where} was silent for ${timeout} ms`);
    const noAnswer = () =>
      new ɵAttemptTimeoutError(`${where} timed out after ${attemptTimeout} ms`);

    const connection = (this.#connection = new Connection(this.terms, this));
    let healthyAt = Infinity;
    try {
      const opening = connection.open(request);
      const { status, headers } = await (attemptTimeout < (timeout || Infinity)
        ? this.#wait(opening, attemptTimeout, noAnswer)
        : this.#wait(opening, timeout || Infinity, silence));
      if (status === 204) return false;
      this.#decoder.begin(headers.get('Content-Type') ?? '');
      if (resumes) healthyAt = Date.now() + HEALTHY_MS;
      for (;;) {
        const reading = connection.read().catch((cause: unknown) => {
          throw this.#lost(request, 'The connection was cut', cause);
        });
        const text = await this.#wait(reading, timeout || Infinity, silence);
        const items: unknown[] = [];
        try {
          // An event that an endless stream left unfinished comes again, whole.
          await this.#decoder.decode(text, items, !isEndless);
        } finally {
          if (items.length || Date.now() > healthyAt) this.#failures = 0;
          await this.queue.put(items);
        }
        if (text === undefined) return true;
      }
    } catch (error) {
      // Proxies cut idle connections. A silence past `timeout` stays a failure.
      if (error instanceof HttpErrorResponse && Date.now() > healthyAt) this.#failures = 0;
      throw error;
    } finally {
      connection.close();
    }
  }

  /** Waits for `work`, for `ms` at most, and not beyond the stream's end. */
  #wait<T>(work: Promise<T> | undefined, ms: number, tooLate?: () => Error): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const expire = () => (tooLate ? reject(tooLate()) : resolve(undefined as T));
      const stopTimer = this.tree.host.inBackground(() => ɵstartTimer(expire, ms));
      const fail = (this.#interrupt = (error) => (stopTimer(), reject(error)));
      work?.then((value) => (stopTimer(), resolve(value)), fail);
      if (this.ended) fail(undefined);
    });
  }

  /** A network failure, as `HttpClient` tells of one. */
  #lost(request: HttpRequest<unknown>, what: string, error?: unknown): HttpErrorResponse {
    const { count } = this.#decoder;
    const statusText = `${what} ${count ? `after item ${count}` : 'before the first item'}`;
    return new HttpErrorResponse({ status: 0, statusText, url: request.urlWithParams, error });
  }
}

/** A header holds bytes, and the standard asks for UTF-8. */
function withLastEventId(request: HttpRequest<unknown>, id?: string): HttpRequest<unknown> {
  if (!id) return request.clone();
  const bytes = Array.from(new TextEncoder().encode(id), (byte) => String.fromCharCode(byte));
  return request.clone({ setHeaders: { 'Last-Event-ID': bytes.join('') } });
}
