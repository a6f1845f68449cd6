import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  HttpHeaders,
  type HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { TimeoutError } from 'ngx-request-aborter';
import { hasServiceWorker, isSameOrigin } from 'ngx-request-aborter/private';
import { Observable } from 'rxjs';
import type { StreamCall } from '../stream-call';
import { patienceFor, readForError } from './read-for-error';

/** A reply's text, read as it arrives. */
export interface Body {
  /** Gives nothing at the end, and rejects if the connection is cut. */
  read(): Promise<string | undefined>;
  close(): void;
}

/**
 * Stands in for Angular's backends, which keep the whole text. It answers when the headers are in,
 * and gives the body to `keep`, who must close it.
 */
export function fetchBody(
  request: HttpRequest<unknown>,
  call: StreamCall,
  keep: (body: Body) => void,
): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) => {
    const { zone } = call.tree.host;
    const url = request.urlWithParams;
    const aborter = new AbortController();
    let isKept = false;
    const fail = (error: unknown, statusText?: string) =>
      subscriber.error(new HttpErrorResponse({ error, status: 0, statusText, url }));
    const expire = () => zone.run(() => fail(new TimeoutError(), 'Request timeout'));
    subscriber.add(call.startTimer(expire, request.timeout || Infinity));

    const send = async (): Promise<void> => {
      const init = { ...toInit(request), signal: aborter.signal };
      const sent = zone.runOutsideAngular(() => fetch(url, init));
      subscriber.next({ type: HttpEventType.Sent });
      const response = await sent;
      const { status, statusText, redirected, type: responseType } = response;
      const headers = new HttpHeaders(response.headers);
      const head = {
        headers,
        status,
        statusText,
        redirected,
        responseType,
        url: response.url || url,
      };
      if (!response.ok) {
        const error = await readForError(
          textReader(response.body, null),
          call,
          patienceFor(headers),
        );
        return subscriber.error(new HttpErrorResponse({ ...head, error }));
      }
      if (subscriber.closed) return;
      isKept = true;
      const release = call.holdConnection(url);
      // Events are UTF-8 whatever their type says.
      const type = call.settings.options.format === 'sse' ? null : headers.get('Content-Type');
      keep({ read: textReader(response.body, type), close: () => (aborter.abort(), release()) });
      subscriber.next(new HttpResponse(head));
      subscriber.complete();
    };
    // A browser does not say that a preflight failed, and `EventSource` would need none.
    const mayNeedPreflight = request.headers.has('Last-Event-ID') && !isSameOrigin(url);
    const hint = 'No answer. Another origin must send Access-Control-Allow-Headers: Last-Event-ID';
    send().catch((error: unknown) => fail(error, mayNeedPreflight ? hint : undefined));
    return () => isKept || aborter.abort();
  });
}

/** A request of Angular 20 has no `referrerPolicy`. */
function toInit(request: HttpRequest<unknown> & Pick<RequestInit, 'referrerPolicy'>): RequestInit {
  const headers = new Headers();
  for (const name of request.headers.keys()) {
    headers.set(name, request.headers.getAll(name)?.join(',') ?? '');
  }
  const type = headers.has('Content-Type') ? null : request.detectContentTypeHeader();
  if (type) headers.set('Content-Type', type);
  // Angular's worker would hide the close from the server, and may hold the events back.
  if (hasServiceWorker() && isSameOrigin(request.url)) {
    headers.set('ngsw-bypass', 'true');
  }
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

function textReader(bytes: ReadableStream<Uint8Array> | null, type: string | null): Body['read'] {
  const reader = bytes?.getReader();
  let decoder = new TextDecoder();
  try {
    decoder = new TextDecoder(/charset="?([\w:.-]+)/i.exec(type ?? '')?.[1]);
  } catch {
    // A charset that nobody knows is read as UTF-8, as `XMLHttpRequest` does.
  }
  return async () => {
    const chunk = (await reader?.read())?.value;
    return chunk ? decoder.decode(chunk, { stream: true }) : decoder.decode() || undefined;
  };
}
