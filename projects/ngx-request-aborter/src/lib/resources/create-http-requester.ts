import { REQUESTER } from '../options/check-options';
import { type CheckedOptions, toChecked } from '../options/checked-options';
import type { Pipelines } from '../pipeline/pipelines';
import { createCalls } from './create-calls';
import type { ViewAction } from './create-view';
import type { HttpRequesterConfig } from './http-requester';
import { urlOf } from './url-of';

export function createHttpRequester(
  pipelines: Pipelines,
  config: HttpRequesterConfig | string,
): object {
  if (typeof config === 'string') config = { url: config };
  const url = urlOf(config, 'createHttpRequester');
  return createCalls(pipelines, url, [requesterAction(url, toChecked(config, url, REQUESTER))]);
}

export const requesterAction = (
  url: string,
  own: CheckedOptions & { method?: string },
): ViewAction => ({
  name: 'execute',
  method: own.method ?? 'GET',
  url,
  inherited: {},
  own,
  toInput: (args) => ({ params: args[0], query: args[1], body: args[2], unused: args.slice(3) }),
});
