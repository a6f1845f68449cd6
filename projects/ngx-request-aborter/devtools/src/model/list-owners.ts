import type { MagicAborter } from 'ngx-request-aborter';
import { Scope, type TrackedRequest } from 'ngx-request-aborter/private';

/** One line of the owner tree. */
export interface OwnerNode {
  readonly aborter: MagicAborter;
  readonly kind: Scope['kind'] | 'custom';
  readonly depth: number;
  /** The calls that aborting it would reach: those below it too, and for the app every one. */
  pending: number;
  /** The plain requests there that aborting it would not reach. */
  unabortable: number;
  /** A route or component that is no longer in the tree, but still has a call: often a write. */
  readonly gone: boolean;
}

type Counts = Pick<OwnerNode, 'pending' | 'unabortable'>;

const noCalls = (): Counts => ({ pending: 0, unabortable: 0 });

/** The tree from the top down, then the owners of pending calls that are outside it. */
export function listOwners(root: MagicAborter, calls: ReadonlySet<TrackedRequest>): OwnerNode[] {
  const total = noCalls();
  const owned = new Map<MagicAborter, Counts>();
  for (const call of calls) {
    const counts = owned.get(call.owner) ?? noCalls();
    const field = call.settings.abortable ? 'pending' : 'unabortable';
    counts[field]++;
    total[field]++;
    owned.set(call.owner, counts);
  }

  // By aborter, since one can have several parents and is listed under the first.
  const nodes = new Map<MagicAborter, OwnerNode>();
  const parents = new Map<OwnerNode, OwnerNode>();
  for (const top of [root, ...owned.keys()]) {
    const stack: [MagicAborter, OwnerNode?][] = [[top]];
    for (let entry; (entry = stack.pop());) {
      const [aborter, parent] = entry;
      if (nodes.has(aborter)) continue;
      const scope = aborter instanceof Scope ? aborter : undefined;
      const node: OwnerNode = {
        aborter,
        kind: scope?.kind ?? 'custom',
        depth: parent ? parent.depth + 1 : 0,
        ...(owned.get(aborter) ?? noCalls()),
        gone: !!scope && top !== root,
      };
      nodes.set(aborter, node);
      if (parent) parents.set(node, parent);
      for (const child of [...aborter.ɵchildren].reverse()) stack.push([child, node]);
    }
  }
  for (const [node, parent] of [...parents].reverse()) {
    parent.pending += node.pending;
    parent.unabortable += node.unabortable;
  }
  return [...nodes.values()]
    .filter((node) => node.kind !== 'navigation' || node.pending || node.unabortable)
    .map((node) => (node.aborter === root ? { ...node, ...total } : node));
}

export function areSameOwners(a: readonly OwnerNode[], b: readonly OwnerNode[]): boolean {
  const fields = ['aborter', 'depth', 'pending', 'unabortable', 'gone'] as const;
  return (
    a.length === b.length &&
    a.every((node, index) => fields.every((field) => node[field] === b[index]?.[field]))
  );
}
