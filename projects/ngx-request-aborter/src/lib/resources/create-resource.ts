import { ACTION, RESOURCE } from '../options/check-options';
import { toChecked } from '../options/checked-options';
import type { Pipelines } from '../pipeline/pipelines';
import { toParamRecord } from '../url/to-param-record';
import type { ActionConfig, DefaultActions, ResourceConfig } from './abortable-resource';
import { createCalls } from './create-calls';
import type { ViewAction } from './create-view';
import { urlOf } from './url-of';

const DEFAULT_ACTIONS: DefaultActions = {
  get: { method: 'GET', isArray: false },
  query: { method: 'GET', isArray: true },
  save: { method: 'POST' },
  update: { method: 'PUT' },
  patch: { method: 'PATCH' },
  remove: { method: 'DELETE' },
  delete: { method: 'DELETE' },
};

const withoutBody: ViewAction['toInput'] = (args) => ({ params: args[0], unused: args.slice(1) });
const withBody: ViewAction['toInput'] = (args) =>
  args.length > 1 ? { params: args[0], body: args[1], unused: args.slice(2) } : { body: args[0] };

export function createResource(pipelines: Pipelines, config: ResourceConfig): object {
  const url = urlOf(config, 'createResource');
  const inherited = toChecked(config, url, RESOURCE);
  inherited.params = { ...toParamRecord(config.options), ...inherited.params };

  const actions = new Map(Object.entries(config.actions ?? {}));
  const viewActions = Object.keys({ ...DEFAULT_ACTIONS, ...config.actions }).map(
    (name): ViewAction => {
      if (/^(abortAll|outstanding|pending|with|then|__proto__)$/.test(name)) {
        throw new TypeError(`${url}: "${name}" is reserved. Give the action another name.`);
      }
      const own = toChecked(actions.get(name) ?? {}, `${url}, action "${name}"`, ACTION);
      const base = DEFAULT_ACTIONS[name as keyof DefaultActions] as ActionConfig | undefined;
      const method = own.method ?? base?.method ?? 'GET';
      return {
        name,
        method,
        url: own.url ?? url,
        isArray: base?.isArray,
        inherited,
        own,
        toInput: (own.hasBody ?? /^(POST|PUT|PATCH|QUERY)$/i.test(method)) ? withBody : withoutBody,
      };
    },
  );
  return createCalls(pipelines, url, viewActions);
}
