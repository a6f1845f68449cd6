import type { HttpBackend, HttpRequest } from '@angular/common/http';
import { Call } from '../call/call';
import type { CallSettings } from '../call/call-settings';
import { untilResponse } from '../call/until-response';
import type { HttpEvents } from '../contract/policy';
import { startTimer } from '../host/start-timer';
import { linkTo } from '../scheduling/link-to';
import { Scheduler } from '../scheduling/scheduler';
import { withStandIn } from './with-stand-in';

/** A call whose subclass reads the reply. It starts, finds its owner and ends as any call does. */
export abstract class CallWithReader<Options> extends Call {
  declare readonly settings: CallSettings & {
    readonly options: Omit<Options, 'headers' | 'params'>;
  };
  /** What the user gets in place of a promise. */
  abstract readonly handle: unknown;

  /** The call ends when this does. It is skipped if the call is refused, or made on a server. */
  abstract read(request: HttpRequest<unknown>): Promise<void>;

  /**
   * Sends a request through the app's interceptors, to what `standIn` makes of the backend. The
   * events pass `through`, and end with the first response or an error.
   */
  send(
    request: HttpRequest<unknown>,
    standIn: (backend: HttpBackend) => HttpBackend,
    through: (events: HttpEvents) => HttpEvents,
  ): HttpEvents {
    const { site, where } = this.settings;
    const http = withStandIn(site.client.http, standIn, where);
    return untilResponse(through(site.client.request(request, this.settings, http)), where);
  }

  /** The interceptor counts a connection only until the headers are in. Returns what frees it. */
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
