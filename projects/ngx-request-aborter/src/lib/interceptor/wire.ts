import type { HttpEvent, HttpHandlerFn, HttpRequest } from '@angular/common/http';
import { untracked } from '@angular/core';
import { Observable, type Observer, type Unsubscribable } from 'rxjs';
import type { Connections } from '../connections/connections';
import { Transfer } from '../connections/transfer';
import type { Waiters } from '../contract/caller';
import type { HttpEvents } from '../contract/policy';
import { mayBeCut } from './may-be-cut';
import { rulesOf } from './request-rules';

/** The way from the interceptor to the backend. */
export class Wire {
  /** @param connections - There are none on a server, or on a backend that is not Angular's. */
  constructor(
    readonly next: HttpHandlerFn,
    readonly connections: Connections | false | null,
    readonly capacity?: number,
  ) {}

  /** Sends a request that has passed the policies, and so the app's limit. */
  afterPolicies(request: HttpRequest<unknown>, waiters: Waiters, isRead: boolean): HttpEvents {
    const mayYield = isRead && rulesOf(request)?.onLeave !== 'keep';
    return new Observable((subscriber) =>
      untracked(() => this.send(request, subscriber, waiters, mayYield, true)),
    );
  }

  send(
    request: HttpRequest<unknown>,
    observer: Observer<HttpEvent<unknown>>,
    waiters: Waiters,
    mayYield: boolean,
    holdsSlot?: boolean,
  ): Unsubscribable {
    const { connections, next } = this;
    if (!connections) return next(request).subscribe(observer);
    return new Transfer(
      connections,
      connections.poolOf(request.url, this.capacity),
      holdsSlot ? connections.slots : undefined,
      () => next(request),
      observer,
      waiters,
      mayYield && mayBeCut(request),
    ).start();
  }
}
