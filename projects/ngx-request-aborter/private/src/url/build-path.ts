import { plain } from './coded';
import { pathText } from './param-text';
import type { Template } from './parse-template';
import { refuse } from './refuse';

export interface PathRecipe {
  /** The method and the template, for errors. */
  readonly where: string;
  readonly method: string;
  readonly template: Template;
  /** Whether the config says that this placeholder may stay empty. */
  isOptional(name: string): boolean;
}

/** Fills the path. A missing value may only shorten it at the end, and only for some methods. */
export function buildPath(recipe: PathRecipe, values: Record<string, unknown>): string {
  const { where, method, template } = recipe;
  // Joined as it grows, which is much faster than `join`.
  let path = '';
  let count = 0;
  let gap: string | undefined;
  // Whether the path so far ends in a value. If it ends in a word, that names a collection.
  let endsInValue = false;

  for (const parts of template.segments) {
    let text = '';
    let missing: string | undefined;
    for (let place = 1; place < parts.length; place += 2) {
      const before = parts[place - 1] as string;
      const name = parts[place] as string;
      if (values[name] != null) {
        const filling = pathText(where, name, plain(values[name]));
        // At the start of a relative URL a colon would make a scheme.
        text += before + (count ? filling : filling.replaceAll(':', '%3A'));
        endsInValue = true;
      } else {
        const kept = before.replace(/\\?\.$/, '');
        if (kept) endsInValue = false;
        if (/^(PUT|PATCH|DELETE)$/.test(method) && !(endsInValue && recipe.isOptional(name))) {
          refuseGap(where, name, endsInValue ? 'optional' : method);
        }
        missing ??= name;
        text += kept;
      }
    }
    const end = parts[parts.length - 1];
    text += end;
    if (end) endsInValue = false;

    // `/a/:id.json` with no id is `/a.json`.
    const isSuffix = missing && missing === parts[1] && !parts[0] && parts[2]?.[0] === '.';
    if (gap && text && !isSuffix) refuseGap(where, gap, 'inner');
    // The template's own dots and percent signs can complete a `..`.
    if (text.length < 7 && parts.length > 1 && !isSuffix && /^(\\?\.|%2e){1,2}$/i.test(text)) {
      refuse(where, parts[1] as string, text, 'path');
    }
    // In `:scheme://host/:id.json` the host is among the segments.
    if (isSuffix && /[^/]$/.test(path) && !/^[^/]+\/\/[^/]*$/.test(path)) path += text;
    else if (text || !missing) path += count++ ? '/' + text : text;
    gap ??= missing;
  }
  return path.includes('\\') ? path.replaceAll('\\.', '.') : path;
}

function refuseGap(where: string, name: string, cause: string): never {
  const advice = typeof ngDevMode === 'undefined' || ngDevMode ? adviceFor(name, cause) : '';
  throw new TypeError(`${where} needs a value for "${name}"${advice}.`);
}

function adviceFor(name: string, cause: string): string {
  if (cause === 'inner') return ', as more of the path follows it';
  if (cause === 'DELETE') return '. To delete the collection, give the action its own url';
  return cause === 'optional'
    ? `. Pass it, or if it may be left out, set params: { ${name}: null } on the resource or the action`
    : `. Pass it before the body, or set params: { ${name}: '@${name}' }`;
}
