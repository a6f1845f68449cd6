import {
  callRules,
  type OwnerTree,
  POLICIES,
  requesterAction,
  TARGET_RULES,
  toChecked,
  urlOf,
} from 'ngx-request-aborter/private';
import { createCalls } from './create-calls';
import type { HttpRequesterConfig } from './http-requester';

const REQUESTER_RULES = /* @__PURE__ */ callRules(POLICIES, TARGET_RULES);

export function createHttpRequester(tree: OwnerTree, config: HttpRequesterConfig | string): object {
  if (typeof config === 'string') config = { url: config };
  const url = urlOf(config, 'createHttpRequester');
  const own = toChecked(config, url, REQUESTER_RULES);
  return createCalls(tree, url, [requesterAction('execute', url, own)]);
}
