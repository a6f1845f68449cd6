import { inject, Injectable } from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import { Subject } from 'rxjs';
import { EventLog } from '../events/event-log';
import { AppHost } from '../host/app-host';
import type { Pages } from './pages';
import { RequestList } from './request-list';
import { Scope, type ScopeTree } from './scope';
import type { RequestTree, TrackedRequest } from './tracked-request';

/** A `requestResource`'s loads. One may have no open request, as while it waits for an SDK. */
export interface Stoppable {
  stop(reason: unknown, only?: 'reads'): void;
}

/** The app's owners and the requests that they own. A server has one for each page it renders. */
@Injectable({ providedIn: 'root' })
export class OwnerTree implements ScopeTree, RequestTree {
  readonly host = inject(AppHost);
  readonly events = new EventLog<TrackedRequest>();
  readonly root: Scope = new Scope(this, 'app', 'app');
  readonly requests = new RequestList<TrackedRequest>();
  readonly loads = new Set<Stoppable>();
  /** By host element. */
  readonly componentScopes = new WeakMap<object, Scope>();
  /** Set by `withRouteAbort`. */
  pages?: Pages;
  /** While the loader of a route's `resources` runs, its scope stands in for the page. */
  loadingRoute?: Scope;
  /** Emits at each router event, and when the shown routes change. */
  readonly pageChanges = new Subject<void>();

  constructor() {
    this.host.lifetime.onDestroy(() => {
      const reason = new AbortError('The app was destroyed', 'destroyed');
      this.root.close(reason);
      this.requests.abort(reason);
      this.events.activity.complete();
    });
  }

  /** The loads go first: an aborted write invalidates, and the load that this asks for is wanted. */
  abort(reason: unknown, only?: 'reads'): void {
    for (const loads of [...this.loads]) loads.stop(reason, only);
    if (only) this.requests.abortReads(reason);
    else this.requests.abort(reason);
  }
}
