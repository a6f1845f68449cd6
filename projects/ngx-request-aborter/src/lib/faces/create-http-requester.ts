import { createSource } from '../call/source';
import { REQUESTER } from '../options/check-options';
import { toLayer } from '../options/to-layer';
import type { Runtime } from '../runtime';
import { createView, type Method } from './create-view';
import type { HttpRequesterConfig } from './http-requester';
import { urlOf } from './url-of';

export function createHttpRequester(
  runtime: Runtime,
  config: HttpRequesterConfig | string,
): object {
  if (typeof config === 'string') config = { url: config };
  const url = urlOf(config, 'createHttpRequester');
  const own = toLayer(config, url, REQUESTER);
  const execute: Method = {
    name: 'execute',
    method: own.method ?? 'GET',
    url,
    inherited: {},
    own,
    toInput: (args) => ({ params: args[0], query: args[1], body: args[2], unused: args.slice(3) }),
  };
  return createView(createSource(runtime, url), [execute]);
}
