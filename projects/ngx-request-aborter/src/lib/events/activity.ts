import type { Abortable, MagicAborter } from 'ngx-request-aborter/core';
import type { RequestEvent } from './request-event';

/** A request as the library's own observers see it. */
export interface ObservedRequest extends Abortable {
  readonly id: number;
  readonly method: string;
  /** With its query. The template, if the request was refused. */
  readonly url: string;
  /** Only a plain `HttpClient` request has `abortable`. If it is false, `abort()` does nothing. */
  readonly settings: { readonly isRead: boolean; readonly abortable?: boolean };
  readonly owner: MagicAborter;
  readonly ownerName: string;
  /** It has an owner, but nobody waits for it: a refresh of a cache. */
  readonly background: boolean;
  /** Its input was bad, so nothing was sent. */
  readonly refused: boolean;
  readonly ended: boolean;
  /** Only a stream has it: how many items it has delivered. No event tells of a change. */
  readonly items?: number;
  /** Why a `requestResource` loaded again, in words. It is set while `'start'` is published. */
  cause?: string;
}

/** An event with its live request. */
export interface Activity {
  readonly type: RequestEvent['type'];
  readonly request: ObservedRequest;
  /** The reason of an abort, or the error of a failure. */
  readonly detail?: unknown;
}

/** The event holds on to nothing of the request. */
export function toRequestEvent({ type, request, detail }: Activity): RequestEvent {
  const { id, method, url, ownerName } = request;
  const event = { type, id, method, url, owner: ownerName, time: Date.now() };
  return type === 'abort' ? Object.assign(event, { reason: detail }) : event;
}
