import {
  type Action,
  Call,
  callRules,
  createView,
  findCallSite,
  type OwnerTree,
  POLICIES,
  toChecked,
  type ViewKind,
} from 'ngx-request-aborter/private';

const VIEW_RULES = /* @__PURE__ */ callRules(POLICIES);

/** A resource or a requester: the view whose actions make calls through all the policies. */
export function createCalls(tree: OwnerTree, url: string, actions: readonly Action[]): object {
  const kind: ViewKind = {
    name: 'call',
    policies: POLICIES,
    toChecked: (options, where) => toChecked(options, where, VIEW_RULES),
    Call,
  };
  return createView(kind, findCallSite(tree, url), actions);
}
