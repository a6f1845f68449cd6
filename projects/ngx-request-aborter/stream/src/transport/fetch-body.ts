import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  HttpHeaders,
  type HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import type { NgZone } from '@angular/core';
import { Observable } from 'rxjs';
import type { Body } from './body';

/**
 * Stands in for Angular's backends, which keep the whole text. It answers when the headers are in,
 * and gives the body to `keep`, who must close it. `onClose` runs when the connection is free.
 */
export function fetchBody(
  request: HttpRequest<unknown>,
  zone: NgZone,
  keep: (body: Body) => void,
  onClose: () => void,
): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) => {
    const aborter = new AbortController();
    const close = (): void => {
      aborter.abort();
      onClose();
    };
    let isKept = false;

    const send = async (): Promise<void> => {
      const init = { ...toInit(request), signal: aborter.signal };
      const sent = zone.runOutsideAngular(() => fetch(request.urlWithParams, init));
      subscriber.next({ type: HttpEventType.Sent });
      const response = await sent;
      const head = {
        headers: new HttpHeaders(response.headers),
        status: response.status,
        statusText: response.statusText,
        url: response.url || request.urlWithParams,
        redirected: response.redirected,
        responseType: response.type,
      };
      if (!response.ok) {
        const text = await zone.runOutsideAngular(() => response.text()).catch(() => '');
        return subscriber.error(new HttpErrorResponse({ ...head, error: toErrorBody(text) }));
      }
      if (subscriber.closed) return;
      isKept = true;
      keep({ read: textReader(response.body), close });
      subscriber.next(new HttpResponse(head));
      subscriber.complete();
    };
    send().catch((error: unknown) =>
      subscriber.error(new HttpErrorResponse({ error, status: 0, url: request.urlWithParams })),
    );
    return () => isKept || close();
  });
}

function toInit(request: HttpRequest<unknown>): RequestInit {
  const headers = new Headers();
  for (const name of request.headers.keys()) {
    headers.set(name, request.headers.getAll(name)?.join(',') ?? '');
  }
  const type = headers.has('Content-Type') ? null : request.detectContentTypeHeader();
  if (type) headers.set('Content-Type', type);
  const { method, keepalive, priority, mode, redirect, referrer, referrerPolicy, integrity } =
    request;
  return {
    method,
    headers,
    body: request.serializeBody(),
    credentials: request.withCredentials ? 'include' : request.credentials,
    // As EventSource has it. A browser's cache makes a request wait for an identical one to end.
    cache: request.cache ?? 'no-store',
    ...{ keepalive, priority, mode, redirect, referrer, referrerPolicy, integrity },
  };
}

function textReader(bytes: ReadableStream<Uint8Array> | null): Body['read'] {
  const reader = bytes?.getReader();
  const decoder = new TextDecoder();
  return async () => {
    const chunk = (await reader?.read())?.value;
    return chunk ? decoder.decode(chunk, { stream: true }) : decoder.decode() || undefined;
  };
}

function toErrorBody(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text || null;
  }
}
