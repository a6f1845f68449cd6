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
    if (results.some((result) => result.issues)) {
      // Issues may be class instances with getters, in an array of a class whose `map` differs.
      const issues = results.flatMap((result, index) =>
        Array.from(result.issues || [], (issue) =>
          perItem
            ? Object.assign({}, issue, {
                message: issue.message,
                path: [index, ...(issue.path ?? [])],
              })
            : issue,
        ),
      );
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
