import type { StandardSchema } from './standard-schema';

export const UNCHECKED: StandardSchema = {
  '~standard': { version: 1, vendor: 'ngx-request-aborter', validate: (value) => ({ value }) },
};

/**
 * A `schema` that gives results the type `T` and checks nothing.
 *
 * @example
 * ```ts
 * const api = inject(RequestAborterService).createResource({
 *   url: '/api/servers/:id',
 *   schema: typed<{ id: number; name: string }>(),
 * });
 * ```
 */
export function typed<T>(): StandardSchema<T> {
  return UNCHECKED as StandardSchema<T>;
}
