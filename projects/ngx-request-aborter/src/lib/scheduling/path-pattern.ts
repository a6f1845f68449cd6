import type { RouteSnapshot } from '../owners/pages';
import { linkTo } from './link-to';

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

export const areAlike = (one: PathPattern, other: PathPattern): boolean =>
  one.length === other.length && one.every((part, i) => !part || !other[i] || part === other[i]);

/** As they stand in a path, whether the app has encoded them or left that to the browser. */
const paramValuesOf = ({ params, children }: RouteSnapshot): string[] => [
  ...Object.values(params).flatMap((value) => [encodeURI(value), encodeURIComponent(value)]),
  ...children.flatMap(paramValuesOf),
];
