import { isPlatformBrowser } from '@angular/common';
import {
  DestroyRef,
  DOCUMENT,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injectable,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
} from '@angular/core';

/** What the library needs of the Angular app that it runs in. */
@Injectable({ providedIn: 'root' })
export class AppHost {
  readonly injector = inject(EnvironmentInjector);
  readonly lifetime = inject(DestroyRef);
  readonly pendingTasks = inject(PendingTasks);
  readonly zone = inject(NgZone);
  /** Missing on the server. */
  readonly window = isPlatformBrowser(inject(PLATFORM_ID)) ? inject(DOCUMENT).defaultView : null;

  #errorHandler: ErrorHandler | null = null;

  /** Runs `work` where its timers do not keep the app from being stable. */
  inBackground<T>(work: () => T): T {
    return this.zone.runOutsideAngular(work);
  }

  /** Runs users' code at a moment when nobody is there to catch: errors go to `ErrorHandler`. */
  guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.report(error);
    }
  }

  /** Gives `error` to `ErrorHandler`, and never throws. */
  report(error: unknown): void {
    try {
      (this.findErrorHandler() ?? new ErrorHandler()).handleError(error);
    } catch (rethrown) {
      // Thrown here, it would fail the navigation that is running.
      void Promise.reject(rethrown);
    }
  }

  /** Looked up late, since an app's handler may itself inject the service. */
  findErrorHandler(): ErrorHandler | null {
    if (!this.lifetime.destroyed) this.#errorHandler ??= this.injector.get(ErrorHandler, null);
    return this.#errorHandler;
  }
}
