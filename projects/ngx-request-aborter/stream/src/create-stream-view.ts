import { inject } from '@angular/core';
import {
  type CallAction,
  type CheckedOptions,
  createView,
  findCallSite,
  mergeOptions,
  overlapPolicy,
  OwnerTree,
  prepareCalls,
  requesterAction,
  urlOf,
  type ViewKind,
} from 'ngx-request-aborter/private';
import { checkStreamConfig, checkStreamOptions, without } from './check-stream-options';
import { OpenStream } from './open-stream';
import { REFUSED, type StreamConfig } from './stream-options';

const ACCEPT = {
  sse: 'text/event-stream',
  ndjson: 'application/x-ndjson, */*',
  text: 'text/plain, */*',
};

/** A requester with the action `open`. Of the policies it has only overlap. */
export function createStreamView(config: StreamConfig): object {
  const url = urlOf(config, 'createStream');
  const own = checkStreamConfig(config);
  const found = findCallSite(inject(OwnerTree), url);
  const defaults = found.defaults.map(withoutWholeReplyOptions);
  own.abortOnLeave ??= mergeOptions(defaults).abortOnLeave ?? true;

  const presets: CheckedOptions = {
    headers: { accept: ['Accept', [ACCEPT[config.format]]] },
    // With these, a backend that is not Angular's gives the text as it grows.
    responseType: 'text',
    reportProgress: true,
    transferCache: false,
  };
  const site = { ...found, defaults };
  const kind: ViewKind<CallAction> = {
    toChecked: (options, where) => checkStreamOptions(options, where, config.format),
    prepare: prepareCalls('stream', site, [overlapPolicy], OpenStream),
  };
  const action = { ...requesterAction('open', url, own), inherited: presets };
  return createView(kind, site, [action]);
}

/** The app's defaults are written for whole replies. */
const withoutWholeReplyOptions = (level: CheckedOptions): CheckedOptions =>
  without(level, [...Object.keys(REFUSED), 'schema', 'overlap']);
