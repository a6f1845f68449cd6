import { ResponseValidationError } from './response-validation-error';
import type { SchemaResult, StandardSchema } from './standard-schema';

/** The schema's output for `body`, or for each of its items. It is a promise if the schema is async. */
export function validate(
  where: string,
  schema: StandardSchema,
  body: unknown,
  perItem: boolean,
): unknown {
  const conclude = (results: SchemaResult<unknown>[]): unknown => {
    const issues = results.flatMap(({ issues = [] }, index) =>
      perItem
        ? issues.map((issue) => ({ ...issue, path: [index, ...(issue.path ?? [])] }))
        : issues,
    );
    if (results.some((result) => result.issues)) {
      throw new ResponseValidationError(where, issues, body);
    }
    const values = results.map((result) => (result as { value: unknown }).value);
    return perItem ? values : values[0];
  };
  const items = perItem ? (body as unknown[]) : [body];
  const results = items.map((item) => schema['~standard'].validate(item));
  // Not `instanceof`: under zone.js a native promise is no `Promise`.
  return results.some((result) => 'then' in result)
    ? Promise.all(results).then(conclude)
    : conclude(results as SchemaResult<unknown>[]);
}
