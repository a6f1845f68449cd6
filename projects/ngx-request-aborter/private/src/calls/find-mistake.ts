import type { UrlRecipe } from '../url/build-url';
import { findPlainColon } from '../url/find-plain-colon';
import type { CallInput } from './check-arguments';

/** The text of a warning for a call that can be sent, but may not be what was meant. */
export function findMistake(
  { where, template }: UrlRecipe,
  input: CallInput,
  values: Record<string, unknown>,
  defaults: Record<string, unknown> = {},
): string | undefined {
  const { unused = [] } = input;
  if (unused.some((argument) => typeof argument === 'function')) {
    return `${where} never calls a callback. Await the result, or use then().`;
  }
  if (unused[0] && typeof unused[0] === 'object') {
    return `${where} ignores its last argument. Options go in with(), and a body needs hasBody: true.`;
  }
  // RxJS passes an index, which is 0 at first. A body of 0 is valid too, so it cannot be refused.
  const spills = (name: string) => !template.names.has(name) && !Object.hasOwn(defaults, name);
  if (input.body === 0 && !('query' in input) && Object.keys(values).some(spills)) {
    return `${where} got 0 as its body, and put its first argument in the URL. In place of concatMap(api.save), write concatMap((item) => api.save(item)).`;
  }
  const name = findPlainColon(template, values, defaults);
  return (
    name &&
    `${where} has no value for the placeholder ":${name}". For a plain colon write \\:${name} ('\\\\:' in a string), or set placeholders: false. If it is optional, set params: { ${name}: null }.`
  );
}
