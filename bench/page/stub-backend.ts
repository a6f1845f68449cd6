import {
  HttpBackend,
  type HttpEvent,
  HttpEventType,
  type HttpRequest,
  HttpResponse,
  HttpXhrBackend,
} from '@angular/common/http';
import { Injectable, type Type } from '@angular/core';
import { type Observable, of } from 'rxjs';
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

export const provideBackend = (backend: Type<HttpBackend>): Providers => [
  backend,
  { provide: HttpBackend, useExisting: backend },
];
