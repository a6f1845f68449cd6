import {
  HttpBackend,
  type HttpEvent,
  HttpEventType,
  type HttpRequest,
  HttpResponse,
  HttpXhrBackend,
} from '@angular/common/http';
import { Injectable, type Type } from '@angular/core';
import { Observable, of } from 'rxjs';
import type { Providers } from './start-app';

export interface Server {
  id: number;
  name: string;
  up: boolean;
  tags: string[];
}

const SENT = { type: HttpEventType.Sent } as const;

const responseFor = (id: number) =>
  new HttpResponse<Server>({
    body: { id, name: `web-${id}`, up: true, tags: ['eu', 'production'] },
  });

/**
 * Answers at once, and only the URLs that every contender must build. It extends Angular's own
 * backend, as the interceptor would skip the work of yielding on any other.
 */
@Injectable()
export class InstantBackend extends HttpXhrBackend {
  requests = 0;
  readonly #responses = new Map(
    Array.from({ length: 100 }, (_, id) => [`/api/servers/${id}?range=1h`, responseFor(id)]),
  );

  override handle({ urlWithParams }: HttpRequest<unknown>): Observable<HttpEvent<Server>> {
    const response = this.#responses.get(urlWithParams);
    if (!response) throw new Error(`Unexpected request for ${urlWithParams}.`);
    this.requests++;
    return of(SENT, response);
  }
}

/** Keeps requests open until `release()`, and from then on answers each a microtask later. */
@Injectable()
export class HoldingBackend extends HttpXhrBackend {
  requests = 0;
  open = 0;
  mostOpen = 0;
  release = (): void => undefined;
  #released = Promise.resolve();

  /** Starts counting and holding anew. */
  hold(): void {
    this.requests = this.mostOpen = 0;
    this.#released = new Promise((resolve) => (this.release = resolve));
  }

  override handle({ url }: HttpRequest<unknown>): Observable<HttpEvent<Server>> {
    return new Observable((subscriber) => {
      this.requests++;
      this.mostOpen = Math.max(this.mostOpen, ++this.open);
      subscriber.add(() => this.open--);
      subscriber.next(SENT);
      void this.#released.then(() => {
        subscriber.next(responseFor(parseInt(url.slice(url.lastIndexOf('/') + 1))));
        subscriber.complete();
      });
    });
  }
}

export const provideBackend = (backend: Type<HttpBackend>): Providers => [
  backend,
  { provide: HttpBackend, useExisting: backend },
];
