// What the DOM tells of an image and its request.

/** How near to the screen Chromium begins to load a lazy image. Firefox waits longer. */
const LAZY_MARGIN_PX = 1250;

/** The images inside a node, or the node itself if it is one. */
export function imagesIn(node: Node): HTMLImageElement[] {
  if (node instanceof HTMLImageElement) return [node];
  const hasChildren = node instanceof Element && node.firstElementChild;
  return hasChildren ? Array.from(node.querySelectorAll('img')) : [];
}

export function sourcesOf({ parentElement: parent }: HTMLImageElement): HTMLSourceElement[] {
  return parent?.localName === 'picture' ? Array.from(parent.querySelectorAll('source')) : [];
}

/** Chromium has no `currentSrc` until the first bytes. A set's first URL stands for all of them. */
export function httpUrlOf(image: HTMLImageElement): URL | undefined {
  const srcset = [...sourcesOf(image), image].find((element) => element.srcset)?.srcset;
  const text = image.currentSrc || srcset?.trim().split(/,?\s/)[0] || image.src;
  try {
    const url = new URL(text, image.baseURI);
    return url.protocol.startsWith('http') ? url : undefined;
  } catch {
    return undefined;
  }
}

/** A lazy image that is hidden or far from the screen is unfinished, but has no request yet. */
export function hasBegun(image: HTMLImageElement): boolean {
  if (image.loading !== 'lazy') return true;
  const box = image.getClientRects()[0];
  if (!box) return false;
  const distance = Math.max(-box.bottom, box.top - innerHeight, -box.right, box.left - innerWidth);
  return distance <= LAZY_MARGIN_PX;
}
