/** A link resolves a URL as requests do, and never throws. */
export function linkTo(url: string): Pick<URL, 'origin' | 'pathname'> {
  const link = document.createElement('a');
  link.href = url;
  return link;
}

export const isSameOrigin = (url: string): boolean => linkTo(url).origin === location.origin;
