import { type HttpEvent, HttpEventType, type HttpRequest } from '@angular/common/http';
import type { Pipeline } from '../pipeline/build-pipeline';
import type { HttpEvents } from '../pipeline/http-policy';
import type { RequestRecord } from '../pipeline/request-record';
import { buildRecord } from './build-record';
import type { CallSettings } from './call-settings';
import type { CallInput } from './check-arguments';
import { HandledRequest } from './handled-request';
import { isThenable, readResponse } from './read-response';
import { toHttpRequest } from './to-http-request';
import { untilResponse } from './until-response';
import { warnIfOverKeepaliveCap } from './warn-of-options';

/** One call of an action: it runs its record through a pipeline, and settles its handle. */
export class Call extends HandledRequest<CallSettings> {
  #isAnswered = false;

  /** Returns what the user holds. Never throws: all that goes wrong rejects the handle. */
  start(pipeline: Pipeline<HttpEvent<unknown>>, input: CallInput): unknown {
    let built: ReturnType<typeof buildRecord> | undefined;
    let refusal: unknown;
    try {
      built = buildRecord(this, input);
    } catch (error) {
      refusal = error;
    }
    try {
      this.begin(built?.record.url ?? this.settings.action.url, { refused: !built });
      if (!built) throw refusal;
      const { record, url } = built;
      const send = (last: RequestRecord) =>
        this.send(toHttpRequest(this.settings, last, url), last);
      if (!this.outcome) this.#follow(pipeline(record, send), record);
    } catch (error) {
      this.fail(error);
    }
    return this.heldByOwner;
  }

  /** The end of the pipeline: the app's `HttpClient`. */
  protected send(request: HttpRequest<unknown>, { tracked }: RequestRecord): HttpEvents {
    const { site, where, isRead } = this.settings;
    const events = site.client.request(request, this.settings);
    return untilResponse(events, where, isRead ? tracked : undefined);
  }

  #follow(events: HttpEvents, { body }: RequestRecord): void {
    const subscription = events.subscribe({
      next: (event) => this.#receive(event),
      error: (error: unknown) => {
        if (typeof ngDevMode === 'undefined' || ngDevMode) {
          warnIfOverKeepaliveCap(this.settings, body, error);
        }
        if (!this.#isAnswered) this.fail(error);
      },
    });
    if (!subscription.closed) this.onEnd(() => subscription.unsubscribe());
  }

  #receive(event: HttpEvent<unknown>): void {
    if (this.#isAnswered || this.outcome) return;
    try {
      if (event.type === HttpEventType.Response) {
        this.#isAnswered = true;
        const result = readResponse(this.settings, event);
        if (!isThenable(result)) return this.succeed(result);
        this.onEnd(this.tree.host.pendingTasks.add());
        // Not `succeed(result)`: a timeout must still be able to reject.
        result.then(
          (value) => this.succeed(value),
          (error) => this.fail(error),
        );
      } else if ('loaded' in event) {
        this.settings.options.onProgress?.(event);
      }
    } catch (error) {
      this.fail(error);
    }
  }
}
