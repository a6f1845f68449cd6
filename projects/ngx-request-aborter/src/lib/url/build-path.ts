import { pathText } from './param-text';
import type { Parts } from './parse-template';

/** Fills the path. A missing value may only shorten it at the end, and only for some methods. */
export function buildPath(
  where: string,
  method: string,
  template: readonly Parts[],
  values: Record<string, unknown>,
): string {
  const segments: string[] = [];
  let gap: string | undefined;

  for (const parts of template) {
    let text = '';
    let missing: string | undefined;
    for (let place = 1; place < parts.length; place += 2) {
      const before = parts[place - 1] as string;
      const name = parts[place] as string;
      if (values[name] != null) {
        const filling = pathText(where, name, values[name]);
        // At the start of a relative URL a colon would make a scheme.
        text += before + (segments.length ? filling : filling.replaceAll(':', '%3A'));
      } else if (/^(PUT|PATCH|DELETE)$/.test(method)) {
        const fix =
          method === 'DELETE'
            ? 'To delete the collection, give the action its own url.'
            : `Pass it before the body, or set params: { ${name}: '@${name}' }.`;
        throw new TypeError(`${where} needs a value for "${name}". ${fix}`);
      } else {
        missing ??= name;
        text += before.replace(/\.$/, '');
      }
    }
    text += parts.at(-1);

    // `/a/:id.json` with no id is `/a.json`.
    const isSuffix = missing && missing === parts[1] && !parts[0] && parts[2]?.[0] === '.';
    if (gap && text && !isSuffix) {
      throw new TypeError(`${where} needs a value for "${gap}", as more of the path follows it.`);
    }
    if (isSuffix && segments.at(-1)) segments.push(segments.pop() + text);
    else if (text || !missing) segments.push(text);
    gap ??= missing;
  }
  return segments.join('/');
}
