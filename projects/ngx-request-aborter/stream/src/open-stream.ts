import { HttpErrorResponse, type HttpRequest } from '@angular/common/http';
import { signal, untracked } from '@angular/core';
import { TimeoutError } from 'ngx-request-aborter';
import { AttemptTimeoutError, type Outcome } from 'ngx-request-aborter/private';
import { ItemDecoder } from './formats/item-decoder';
import { ItemQueue } from './item-queue';
import { HEALTHY_MS, Reconnects } from './reconnects';
import { StreamCall } from './stream-call';
import { type StreamHandle, toStreamHandle } from './stream-handle';
import { Connection } from './transport/connection';
import { readForError } from './transport/read-for-error';

/** One stream from `open()` to its end. It reads on only when its reader has taken every item. */
export class OpenStream extends StreamCall {
  readonly #queue = new ItemQueue();
  readonly #status = signal<ReturnType<StreamHandle<unknown>['status']>>('connecting');
  readonly #decoder = new ItemDecoder(this.settings);
  readonly #reconnects = new Reconnects(this.settings.options.retry);
  /** Whether a lost connection is opened again after the first item. */
  readonly #isFeed =
    this.#reconnects.options.count !== 0 &&
    this.settings.options.format === 'sse' &&
    this.method === 'GET';
  /**
   * Whether it also reconnects after the server has ended the stream. That takes the stream's own
   * `retry`, as an app-wide one would replay a finite answer for ever.
   */
  readonly #isEndless = this.#isFeed && !!this.settings.own.retry;
  /** Ends what the stream is waiting for. */
  #interrupt?: (reason: unknown) => void;
  #connection?: Connection;
  protected readonly handle = toStreamHandle(this, this.#queue, this.#status.asReadonly());

  override get items(): number {
    return this.#queue.taken;
  }

  override end(type: Outcome, detail?: unknown): void {
    if (this.outcome) return;
    this.#queue.close(type === 'done' ? undefined : { error: detail, isAbort: type === 'abort' });
    this.#interrupt?.(detail);
    this.#connection?.close();
    untracked(() => this.#status.set('closed'));
    super.end(type, detail);
  }

  protected async read(request: HttpRequest<unknown>): Promise<void> {
    const decoder = this.#decoder;
    while (!this.outcome) {
      const wasOffline = !navigator.onLine;
      let failure: unknown;
      let excuse: 'offline' | 'ended' | undefined;
      try {
        const hadBody = await this.#readConnection(withLastEventId(request, decoder.lastEventId));
        if (!hadBody || !this.#isEndless || this.#queue.isClosed) return;
        failure = this.#lost(request, 'The server ended the stream');
        if (decoder.isEventStream) excuse = 'ended';
      } catch (error) {
        if (this.#queue.isClosed || (decoder.count && !this.#isFeed)) throw error;
        failure = error;
        if (this.#isFeed && (wasOffline || !navigator.onLine)) excuse = 'offline';
      }
      const ms = this.#reconnects.waitAfter(failure, excuse, decoder.retryMs);
      this.#status.set('reconnecting');
      this.note('retry', failure);
      await this.#pause(ms, excuse === 'offline');
    }
  }

  /** Reads one connection to its end, and tells whether the reply had a body. */
  async #readConnection(request: HttpRequest<unknown>): Promise<boolean> {
    const { where, options } = this.settings;
    const timeout = options.timeout || Infinity;
    const attemptTimeout = this.#reconnects.options.attemptTimeout || Infinity;
    const Silence = this.#isFeed ? AttemptTimeoutError : TimeoutError;
    const silence = () => fail(new Silence(`${where} was silent for ${timeout} ms`));
    const noAnswer = () =>
      fail(new AttemptTimeoutError(`${where} timed out after ${attemptTimeout} ms`));

    const connection = (this.#connection = new Connection(this));
    let healthyAt = Infinity;
    try {
      const opening = connection.open(request);
      const { status, headers } = await (attemptTimeout < timeout
        ? this.#wait(opening, attemptTimeout, noAnswer)
        : this.#wait(opening, timeout, silence));
      if (status === 204) return false;
      const type = headers.get('Content-Type') ?? '';
      if (!this.#decoder.begin(type)) {
        const body = await readForError(() => connection.read(), this);
        throw this.#decoder.notAStream(`its Content-Type is ${type}`, body);
      }
      if (!this.outcome) this.#status.set('open');
      if (this.#isFeed) healthyAt = Date.now() + HEALTHY_MS;
      for (;;) {
        const reading = connection.read().catch((cause: unknown) => {
          throw this.#lost(request, 'The connection was cut', cause);
        });
        const text = await this.#wait(reading, timeout, silence);
        const items: unknown[] = [];
        try {
          // An event that an endless stream left unfinished comes again, whole.
          await this.#decoder.decode(text, items, !this.#isEndless);
        } finally {
          if (items.length || Date.now() > healthyAt) this.#reconnects.succeed();
          await this.#queue.put(items);
        }
        if (text === undefined) return true;
      }
    } catch (error) {
      // Proxies cut idle connections. A silence past `timeout` stays a failure.
      if (error instanceof HttpErrorResponse && Date.now() > healthyAt) this.#reconnects.succeed();
      throw error;
    } finally {
      connection.close();
    }
  }

  async #pause(ms: number, endsWhenOnline: boolean): Promise<void> {
    const listening = new AbortController();
    const online = new Promise<unknown>((resolve) => {
      if (endsWhenOnline) addEventListener('online', resolve, { signal: listening.signal });
    });
    await this.#wait(online, ms, () => undefined).finally(() => listening.abort());
  }

  /** Waits for `work`, or after `ms` takes what `otherwise` gives. The stream's end rejects it. */
  #wait<T>(work: Promise<T>, ms: number, otherwise: () => T | Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const stopTimer = this.startTimer(() => resolve(otherwise()), ms);
      const stop = (this.#interrupt = (error) => (stopTimer(), reject(error)));
      work.then((value) => (stopTimer(), resolve(value)), stop);
      if (this.outcome) stop(undefined);
    });
  }

  /** A network failure, as `HttpClient` tells of one. */
  #lost(request: HttpRequest<unknown>, what: string, error?: unknown): HttpErrorResponse {
    const { count } = this.#decoder;
    const statusText = `${what} ${count ? `after item ${count}` : 'before the first item'}`;
    return new HttpErrorResponse({ status: 0, statusText, url: request.urlWithParams, error });
  }
}

const fail = (error: Error): Promise<never> => Promise.reject(error);

/** An empty id removes the header, even one that the app set. The id is sent as UTF-8 bytes. */
function withLastEventId(request: HttpRequest<unknown>, id?: string): HttpRequest<unknown> {
  if (id === undefined) return request.clone();
  const bytes = Array.from(new TextEncoder().encode(id), (byte) => String.fromCharCode(byte));
  const headers = request.headers.delete('Last-Event-ID');
  return request.clone({ headers: id ? headers.set('Last-Event-ID', bytes.join('')) : headers });
}
