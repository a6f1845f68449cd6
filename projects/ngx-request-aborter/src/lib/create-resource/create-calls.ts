import {
  Call,
  type CallAction,
  callRules,
  createView,
  findCallSite,
  type OwnerTree,
  POLICIES,
  prepareCalls,
  toChecked,
  type ViewKind,
} from 'ngx-request-aborter/private';

const VIEW_RULES = /* @__PURE__ */ callRules(POLICIES);

/** A resource or a requester: the view whose actions make calls through all the policies. */
export function createCalls(tree: OwnerTree, url: string, actions: readonly CallAction[]): object {
  const site = findCallSite(tree, url);
  const kind: ViewKind<CallAction> = {
    toChecked: (options, where) => toChecked(options, where, VIEW_RULES),
    prepare: prepareCalls('call', site, POLICIES, Call),
  };
  return createView(kind, site, actions);
}
