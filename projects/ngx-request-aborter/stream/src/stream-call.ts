import type { HttpEvent, HttpRequest } from '@angular/common/http';
import {
  Call,
  type CallInput,
  type CallSettings,
  copy,
  type HttpEvents,
  linkTo,
  type Pipeline,
  Scheduler,
  startTimer,
} from 'ngx-request-aborter/private';
import { NEVER } from 'rxjs';
import type { StreamConfig } from './stream-options';

/** A call whose subclass reads the reply as it comes. It finds its owner and ends as any call does. */
export abstract class StreamCall extends Call {
  declare readonly settings: CallSettings & {
    readonly options: Omit<StreamConfig, 'headers' | 'params'>;
  };
  /** What the user gets in place of a promise. */
  protected abstract readonly handle: unknown;

  /** The call ends when this does. It is skipped if the call is refused, or made on a server. */
  protected abstract read(request: HttpRequest<unknown>): Promise<void>;

  override start(pipeline: Pipeline<HttpEvent<unknown>>, input: CallInput): unknown {
    super.start(pipeline, input);
    // The stream's reader gets the failure, so it must not also be an unhandled rejection.
    void this.heldByOwner.catch(() => undefined);
    return this.handle;
  }

  protected override send(request: HttpRequest<unknown>): HttpEvents {
    // A server render cannot wait for a stream, and the browser opens its own.
    if (!this.tree.host.window) this.succeed(undefined);
    else {
      // An interceptor or a retry may send it later.
      this.read(request.clone({ body: copy(request.body) })).then(
        () => this.succeed(undefined),
        (error: unknown) => this.fail(error),
      );
    }
    return NEVER;
  }

  /**
   * Counts the open body in its origin's pool, as the interceptor stops counting when the headers
   * are in. Returns a function that frees the place.
   */
  holdConnection(url: string): () => void {
    const scheduler = this.tree.host.injector.get(Scheduler);
    const members = scheduler.origins.get(linkTo(url).origin)?.members;
    const place = members?.add({ waiters: this });
    return () => place && members?.delete(place) && scheduler.reviewSoon();
  }

  /** The timer does not keep the app from being stable. Returns what stops it. */
  startTimer(callback: () => void, ms: number): () => void {
    return this.tree.host.inBackground(() => startTimer(callback, ms));
  }
}
