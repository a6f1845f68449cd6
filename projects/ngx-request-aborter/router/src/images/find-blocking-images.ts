import { sourcesOf } from './stopped-images';

/** What browsers allow for one origin on HTTP/1.1. */
const CONNECTIONS = 6;
/** How near to the screen Chromium begins to load a lazy image. Firefox waits longer. */
const LAZY_MARGIN_PX = 1250;

/** The unfinished images of each origin whose connections they fill, in the document's order. */
export function findBlockingImages(document: Document): HTMLImageElement[] {
  const byOrigin = new Map<string, HTMLImageElement[]>();
  for (const image of Array.from(document.images)) {
    const origin = !image.complete && urlOf(image)?.origin;
    if (!origin) continue;
    if (!byOrigin.has(origin)) byOrigin.set(origin, []);
    byOrigin.get(origin)?.push(image);
  }
  return [...byOrigin].flatMap(([origin, images]) => {
    if (images.length < CONNECTIONS || !hasFewConnections(origin)) return [];
    // Images with one URL share a request.
    const loading = new Set(images.filter(hasBegun).map((image) => urlOf(image)?.href));
    return loading.size < CONNECTIONS ? [] : images;
  });
}

/** Chromium has no `currentSrc` until the first bytes. A set's first URL stands for all of them. */
function urlOf(image: HTMLImageElement): URL | undefined {
  const srcset = [...sourcesOf(image), image].find((element) => element.srcset)?.srcset;
  const text = image.currentSrc || srcset?.trim().split(/,?\s/)[0] || image.src;
  try {
    const url = new URL(text, image.baseURI);
    return url.protocol.startsWith('http') ? url : undefined;
  } catch {
    return undefined;
  }
}

/** A lazy image that is hidden or far from the screen is unfinished too, but has no connection. */
function hasBegun(image: HTMLImageElement): boolean {
  if (image.loading !== 'lazy') return true;
  const box = image.getClientRects()[0];
  if (!box) return false;
  const distance = Math.max(-box.bottom, box.top - innerHeight, -box.right, box.left - innerWidth);
  return distance <= LAZY_MARGIN_PX;
}

/** Whether the origin is known to speak HTTP/1.1, with no service worker that would hide a close. */
function hasFewConnections(origin: string): boolean {
  const timings = ['navigation', 'resource']
    .flatMap((type) => performance.getEntriesByType(type) as PerformanceResourceTiming[])
    .filter(({ name }) => name.startsWith(`${origin}/`));
  if (navigator.serviceWorker?.controller) {
    // An image that the worker has answered has no protocol.
    const last = timings.findLast((entry) => entry.workerStart && entry.initiatorType === 'img');
    return !!last?.nextHopProtocol.startsWith('http/1');
  }
  const known = timings.findLast((entry) => entry.nextHopProtocol);
  // No browser speaks HTTP/2 in plain text.
  return origin.startsWith('http:') || !!known?.nextHopProtocol.startsWith('http/1');
}
