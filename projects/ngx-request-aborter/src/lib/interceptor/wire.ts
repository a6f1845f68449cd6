import type { HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import type { Observer, Unsubscribable } from 'rxjs';
import type { Sender } from '../contract/policy';
import { OrderedRead } from '../scheduling/ordered-read';
import { Transfer } from '../scheduling/transfer';
import type { ClientState } from './client-state';
import type { RequestAborterInterceptorOptions } from './interceptor-options';
import { isRepeatable } from './is-repeatable';

type Listener = Observer<HttpEvent<unknown>>;

/** The way from the interceptor to the backend. */
export class Wire {
  constructor(
    readonly next: HttpHandlerFn,
    readonly connections: ClientState['connections'],
    readonly options: RequestAborterInterceptorOptions,
  ) {}

  /** Runs `start`. If the request is a read, its answer keeps its place among those like it. */
  inOrder(
    request: HttpRequest<unknown>,
    { waiters, slot, isRead }: Sender,
    observer: Listener,
    start: (observer: Listener) => Unsubscribable,
  ): Unsubscribable {
    if (!this.connections || !isRead) return start(observer);
    const keepsOrder = this.options.keepOrder ?? true;
    const read = new OrderedRead(this.connections, request, waiters, observer, keepsOrder, slot);
    try {
      read.source = start(read);
    } catch (error) {
      read.error(error);
    }
    return read;
  }

  send(
    request: HttpRequest<unknown>,
    { waiters, slot, isRead }: Sender,
    observer: Listener,
  ): Unsubscribable {
    const { connections, next, options } = this;
    const pool = connections && connections.poolOf(request.url, options.connections);
    if (!connections || !pool) return next(request).subscribe(observer);
    const mayRepeat = isRead && isRepeatable;
    return new Transfer(
      connections,
      pool,
      request,
      next,
      waiters,
      slot,
      options.resend,
      mayRepeat,
      observer,
    );
  }
}
