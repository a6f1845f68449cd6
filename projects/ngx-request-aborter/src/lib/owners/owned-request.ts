import type { MagicAborter } from 'ngx-request-aborter/core';
import type { ObservedRequest } from '../events/activity';
import type { RequestOptions } from '../options/request-options';

/** What decides when a request is aborted. All calls of an action share one. */
export interface RequestSettings {
  readonly method: string;
  readonly isRead: boolean;
  readonly abortOnLeave: boolean;
  readonly scope?: RequestOptions['scope'];
  readonly signals: readonly AbortSignal[];
}

/** A request as the owner tree sees it. */
export interface OwnedRequest extends ObservedRequest {
  readonly settings: RequestSettings;
  moveTo(owner: MagicAborter): void;
}
