import { linkTo } from '../host/link-to';
import type { RouteSnapshot } from '../owners/pages';

const UUID = /^[\da-f-]{36}$/i;

/** An origin, and then the segments of a path. `null` stands for an id, which matches any segment. */
export type PathPattern = readonly (string | null)[];

/** An id is a number, a UUID, or the value of a parameter of the page that `route` is the root of. */
export function patternOf(url: string, route?: RouteSnapshot): PathPattern {
  const { origin, pathname } = linkTo(url);
  const values = route ? paramValuesOf(route) : [];
  const isId = (segment: string) =>
    !isNaN(+segment) || UUID.test(segment) || values.includes(segment);
  const segments = pathname.split('/').filter(Boolean);
  return [origin, ...segments.map((segment) => (isId(segment) ? null : segment))];
}

/** Tells whether any of its patterns matches a given one. It is a trie, to avoid comparing each. */
export class PatternSet {
  /** By the next segment. */
  readonly #branches = new Map<string | null, PatternSet>();
  #endsHere = false;

  add(pattern: PathPattern, depth = 0): void {
    const segment = pattern[depth];
    if (segment === undefined) {
      this.#endsHere = true;
      return;
    }
    const branch = this.#branches.get(segment) ?? new PatternSet();
    this.#branches.set(segment, branch);
    branch.add(pattern, depth + 1);
  }

  hasLike(pattern: PathPattern, depth = 0): boolean {
    const segment = pattern[depth];
    if (segment === undefined) return this.#endsHere;
    const branches = this.#branches;
    const matching = segment ? [branches.get(segment), branches.get(null)] : branches.values();
    for (const branch of matching) if (branch?.hasLike(pattern, depth + 1)) return true;
    return false;
  }
}

/**
 * The route's parameter values as they appear in a path, whether the app has encoded them or left
 * that to the browser.
 */
const paramValuesOf = ({ params, children }: RouteSnapshot): string[] => [
  ...Object.values(params).flatMap((value) => [encodeURI(value), encodeURIComponent(value)]),
  ...children.flatMap(paramValuesOf),
];
