import type { HttpRequest } from '@angular/common/http';
import { untracked } from '@angular/core';
import {
  checkOption,
  createRecord,
  findOwner,
  type HttpEvents,
  isReadMethod,
} from 'ngx-request-aborter/private';
import { Observable } from 'rxjs';
import { type ContextOptions, contextOptionsOf } from './context-options';
import { type RequestAborterInterceptorOptions, WHERE } from './interceptor-options';
import { ON_LEAVE } from './on-leave';
import { PlainRequest, type PlainSettings } from './plain-request';
import type { WayToBackend } from './way-to-backend';

/** Gives a plain request an owner when it is subscribed to, and sends it. */
export function sendPlain(request: HttpRequest<unknown>, way: WayToBackend): HttpEvents {
  const { tree } = way.client;
  const { method, url, urlWithParams, body } = request;
  const own = contextOptionsOf(request.context);
  let earlier: PlainRequest | undefined;
  // Inside `computed` or `effect` a request must neither write to the caller's graph nor join it.
  return new Observable((subscriber) =>
    untracked(() => {
      const settings = settingsOf(request, own, way.options);
      const owner = findOwner(tree, own?.scope ?? 'page', own?.component);
      // An interceptor that retries subscribes again.
      const retried = earlier?.retryMemory;
      const plain = (earlier = new PlainRequest(tree, settings, subscriber, { owner, retried }));
      const record = createRecord(plain, { url: urlWithParams, where: `${method} ${url}`, body });
      return plain.start(urlWithParams, () =>
        way.start(plain.mayGiveWay && !own ? withBodyAsSent(request) : request, record, plain),
      );
    }),
  );
}

function settingsOf(
  request: HttpRequest<unknown>,
  own: ContextOptions | undefined,
  { onLeave: byDefault = 'yield', safe }: RequestAborterInterceptorOptions,
): PlainSettings {
  const { method } = request;
  const isRead =
    own?.safe ?? (isReadMethod(method) || (method === 'POST' && safe?.(request) === true));
  let onLeave = own?.scope ? 'abort' : own?.onLeave;
  if (!onLeave && isRead) {
    onLeave = typeof byDefault === 'string' ? byDefault : byDefault(request);
    checkOption(onLeave, WHERE, 'onLeave', ON_LEAVE);
  }
  return {
    kind: 'plain',
    method,
    isRead,
    scope: own?.scope,
    signals: own?.signal ? [own.signal] : [],
    abortable: onLeave === 'abort' || !!own?.signal,
    abortOnLeave: isRead && onLeave === 'abort',
    yields: isRead && onLeave === 'yield',
  };
}

/**
 * The app may change its object before the read is sent again. Unlike `copy`, the way through JSON
 * also takes in class instances, as the backend would have done at once.
 */
function withBodyAsSent(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const isJson = request.body && request.detectContentTypeHeader() === 'application/json';
  const text = isJson && request.serializeBody();
  return typeof text === 'string' ? request.clone({ body: JSON.parse(text) }) : request;
}
