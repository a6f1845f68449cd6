import { findCallSite } from '../call/call-site';
import { REQUESTER } from '../options/check-options';
import { toLayer } from '../options/to-layer';
import type { Pipelines } from '../pipeline/pipelines';
import { createView, type ViewAction } from './create-view';
import type { HttpRequesterConfig } from './http-requester';
import { urlOf } from './url-of';

export function createHttpRequester(
  pipelines: Pipelines,
  config: HttpRequesterConfig | string,
): object {
  if (typeof config === 'string') config = { url: config };
  const url = urlOf(config, 'createHttpRequester');
  const own = toLayer(config, url, REQUESTER);
  const execute: ViewAction = {
    name: 'execute',
    method: own.method ?? 'GET',
    url,
    inherited: {},
    own,
    toInput: (args) => ({ params: args[0], query: args[1], body: args[2], unused: args.slice(3) }),
  };
  return createView(pipelines, findCallSite(pipelines.tree, url), [execute]);
}
