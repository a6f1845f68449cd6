/** Text at the even places, placeholder names at the odd ones. */
export type Parts = readonly string[];

/** A URL template, cut up once so that no value is ever scanned for syntax. */
export interface Template {
  /** The scheme and host; one empty text in a relative URL. */
  readonly origin: Parts;
  readonly segments: readonly Parts[];
  readonly queryPairs: readonly Parts[];
  /** What goes before the first query pair that is added. */
  readonly separator: string;
  readonly fragment: Parts;
  readonly names: ReadonlySet<string>;
  /** Why no URL may be built from it, if so. */
  readonly problem?: string;
}

const URL_PIECES = /^((?:[a-z][a-z\d+.-]*:)?\/\/[^/?#]*)?([^?#]*)\??([^#]*)(.*)/is;

const escapeColons = (text: string): string => text.replace(/\\?:/g, '\\:');

/** With `placeholders` off, `origin` holds the whole URL up to its fragment, as plain text. */
export function parseTemplate(url: string, baseUrl?: string, placeholders = true): Template {
  if (baseUrl && !URL_PIECES.exec(url)?.[1]) {
    // The scheme's colon stays bare, so that the host is still found.
    const base = placeholders ? escapeColons(baseUrl).replace('\\://', '://') : baseUrl;
    // Without the look behind, a long row of slashes would be scanned from each of them.
    url = url ? `${base.replace(/(?<!\/)\/+$/, '')}/${url.replace(/^\//, '')}` : base;
  }
  const [, origin = '', path = '', query = '', fragment = ''] = URL_PIECES.exec(url) ?? [];
  const names = new Set<string>();
  if (!placeholders) {
    const text = url.slice(0, url.length - fragment.length);
    const separator = query ? '&' : text.endsWith('?') ? '' : '?';
    return { origin: [text], segments: [], queryPairs: [], separator, fragment: [fragment], names };
  }
  const cut = (text: string): Parts =>
    text.split(/(?<!\\):([a-z_]\w*)/i).map((part, place) => {
      if (place % 2) names.add(part);
      return part.replaceAll('\\:', ':');
    });
  return {
    origin: cut(origin.replace(/\[[^[]*\]/, escapeColons)),
    segments: path.split('/').map(cut),
    queryPairs: query ? query.split('&').map(cut) : [],
    separator: '?',
    fragment: cut(fragment),
    names,
    problem: /\{\w+\}/.test(path)
      ? `${url}: placeholders are written :name, not {name}.`
      : undefined,
  };
}
