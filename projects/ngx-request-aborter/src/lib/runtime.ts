import { isPlatformBrowser } from '@angular/common';
import {
  DestroyRef,
  DOCUMENT,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  InjectionToken,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
} from '@angular/core';
import { AbortError } from 'ngx-request-aborter/core';
import { Subject } from 'rxjs';
import type { Activity } from './call/activity';
import { Outstanding } from './call/outstanding';
import type { Stage } from './call/stage';
import type { Pages } from './owners/pages';
import { Scope } from './owners/scope';
import { Caches } from './stages/cache/caches';

/** All that the library keeps for one app. A server has one for each page that it renders. */
export class Runtime {
  readonly injector = inject(EnvironmentInjector);
  readonly lifetime = inject(DestroyRef);
  readonly pendingTasks = inject(PendingTasks);
  /** Missing on the server. */
  readonly window = isPlatformBrowser(inject(PLATFORM_ID)) ? inject(DOCUMENT).defaultView : null;
  readonly root = new Scope(this, 'app', 'app');
  readonly calls = new Outstanding();
  readonly activity = new Subject<Activity>();
  readonly caches = new Caches(this);
  /** By host element. */
  readonly componentScopes = new WeakMap<object, Scope>();
  /** Set by `withRouteAbort`. */
  pages?: Pages;
  /** Set by `withRequestLimit`. */
  limit?: Stage;
  lastCallId = 0;

  readonly #zone = inject(NgZone);
  #errorHandler: ErrorHandler | null = null;

  constructor() {
    this.lifetime.onDestroy(() => {
      const reason = new AbortError('The app was destroyed', 'destroyed');
      this.root.close(reason);
      this.calls.abort(reason);
      this.caches.dispose();
      this.activity.complete();
    });
  }

  /** Runs `work` where its timers do not keep the app from being stable. */
  inBackground<T>(work: () => T): T {
    return this.#zone.runOutsideAngular(work);
  }

  /** Runs users' code at a moment when nobody is there to catch: errors go to `ErrorHandler`. */
  guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      (this.findErrorHandler() ?? new ErrorHandler()).handleError(error);
    }
  }

  /** Looked up late, since an app's handler may itself inject the service. */
  findErrorHandler(): ErrorHandler | null {
    if (!this.lifetime.destroyed) this.#errorHandler ??= this.injector.get(ErrorHandler, null);
    return this.#errorHandler;
  }
}

/** Not public API. */
export const RUNTIME = new InjectionToken('RequestAborter', { factory: () => new Runtime() });
