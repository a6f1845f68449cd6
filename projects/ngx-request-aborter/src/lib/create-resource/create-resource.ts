import {
  type CallAction,
  callRules,
  OBJECT_OR_NULL,
  type OwnerTree,
  POLICIES,
  TARGET_RULES,
  toChecked,
  toParamRecord,
  urlOf,
} from 'ngx-request-aborter/private';
import type { ActionConfig, DefaultActions, ResourceConfig } from './abortable-resource';
import { createCalls } from './create-calls';

const DEFAULT_ACTIONS: DefaultActions = {
  get: { method: 'GET', isArray: false },
  query: { method: 'GET', isArray: true },
  save: { method: 'POST' },
  update: { method: 'PUT' },
  patch: { method: 'PATCH' },
  remove: { method: 'DELETE' },
  delete: { method: 'DELETE' },
};

const RESOURCE_RULES = /* @__PURE__ */ callRules(POLICIES, {
  url: 'string',
  options: OBJECT_OR_NULL,
  actions: OBJECT_OR_NULL,
});
const ACTION_RULES = /* @__PURE__ */ callRules(POLICIES, TARGET_RULES, {
  isArray: 'boolean',
  hasBody: 'boolean',
});

const withoutBody: CallAction['toInput'] = (args) => ({ params: args[0], unused: args.slice(1) });
const withBody: CallAction['toInput'] = (args) =>
  args.length > 1 ? { params: args[0], body: args[1], unused: args.slice(2) } : { body: args[0] };

export function createResource(tree: OwnerTree, config: ResourceConfig): object {
  const url = urlOf(config, 'createResource');
  const inherited = toChecked(config, url, RESOURCE_RULES);
  inherited.params = { ...toParamRecord(config.options), ...inherited.params };

  const actions = new Map(Object.entries(config.actions ?? {}));
  const viewActions = Object.keys({ ...DEFAULT_ACTIONS, ...config.actions }).map(
    (name): CallAction => {
      if (/^(abortAll|outstanding|pending|with|then|__proto__)$/.test(name)) {
        throw new TypeError(`${url}: "${name}" is reserved. Give the action another name.`);
      }
      const own = toChecked(actions.get(name) ?? {}, `${url}, action "${name}"`, ACTION_RULES);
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
  return createCalls(tree, url, viewActions);
}
