import { HTTP1_CONNECTIONS, type ResourceTimings } from 'ngx-request-aborter/private';
import { hasBegun, httpUrlOf, imagesIn } from './image-elements';
import { ImageStreams } from './image-streams';
import { StoppedImages } from './stopped-images';

/**
 * Stops the unfinished images that a navigation takes out of the document, and resumes those that
 * return. A page that is about to leave may yet stay, so its images are stopped sooner only where
 * that is needed.
 */
export class DocumentImages {
  readonly #stopped = new StoppedImages();
  readonly #streams: ImageStreams;
  readonly #moves = new MutationObserver((records) => this.#follow(records));
  #isNavigating = false;

  constructor(
    private readonly document: Document,
    private readonly timings: ResourceTimings,
  ) {
    this.#streams = new ImageStreams(document);
    this.#moves.observe(document, { childList: true, subtree: true });
  }

  /** A navigation lasts until its result has been rendered. */
  setNavigating(isNavigating: boolean): void {
    this.#follow(this.#moves.takeRecords());
    this.#isNavigating = isNavigating;
  }

  /** Stops the images of these pages at each origin that has no connection free. */
  stopBlocking(pages: readonly Element[]): void {
    const going = this.#unfinishedIn(pages).filter(hasBegun);
    if (!going.length) return;
    // The lazy images outside these pages are not counted, as each would have to be measured.
    const eager = this.document.querySelectorAll<HTMLImageElement>('img:not([loading=lazy])');
    const loading = byOrigin([...going, ...Array.from(eager).filter(this.#isUnfinished)]);
    for (const [origin, images] of byOrigin(going)) {
      if (fillsConnections(loading.get(origin) ?? [])) this.#stop(images);
    }
  }

  /** `NgOptimizedImage` drops `loading` when it is destroyed, which sends the request at once. */
  stopUnrequested(pages: readonly Element[]): void {
    // Heard of later, a page that was rendered just now would seem to have returned.
    this.#follow(this.#moves.takeRecords());
    const optimized = pages.flatMap(imagesIn).filter((image) => image.hasAttribute('ng-img'));
    this.#stop(optimized.filter((image) => !image.complete && !hasBegun(image)));
  }

  resume(page: Element): void {
    this.#stopped.resumeIn(page);
  }

  close(): void {
    this.#moves.disconnect();
    this.#streams.close();
  }

  #follow(records: readonly MutationRecord[]): void {
    const pages: Node[] = [];
    const others: Node[] = [];
    // A node that was only moved is in the document again by now.
    for (const { addedNodes, removedNodes, previousSibling } of records) {
      addedNodes.forEach((node) => node.isConnected && this.#stopped.resumeIn(node));
      // The router puts a page right after its outlet. An animation may remove it late.
      const left = previousSibling?.nodeName === 'ROUTER-OUTLET' ? pages : others;
      removedNodes.forEach((node) => node.isConnected || left.push(node));
    }
    this.#stop(this.#unfinishedIn(pages));
    // The app may be waiting for any other image to load, as behind a spinner, so those are stopped
    // only where they would block the next page.
    if (!this.#isNavigating) return;
    for (const images of byOrigin(this.#unfinishedIn(others)).values()) {
      if (fillsConnections(images)) this.#stop(images);
    }
  }

  #unfinishedIn(nodes: readonly Node[]): HTMLImageElement[] {
    return [...new Set(nodes.flatMap(imagesIn))].filter(this.#isUnfinished);
  }

  #stop(images: readonly HTMLImageElement[]): void {
    for (const [origin, ofOrigin] of byOrigin(images)) {
      const mayStayOpen = this.timings.mayBeAnsweredByWorker(origin, ['img']);
      if (!mayStayOpen && this.timings.isHttp1(origin)) this.#stopped.stop(ofOrigin);
    }
  }

  readonly #isUnfinished = (image: HTMLImageElement) => !image.complete || this.#streams.has(image);
}

/** Images with one URL share a request. */
const fillsConnections = (images: readonly HTMLImageElement[]): boolean =>
  new Set(images.map((image) => httpUrlOf(image)?.href)).size >= HTTP1_CONNECTIONS;

function byOrigin(images: readonly HTMLImageElement[]): Map<string, HTMLImageElement[]> {
  const groups = new Map<string, HTMLImageElement[]>();
  for (const image of images) {
    const origin = httpUrlOf(image)?.origin;
    if (!origin) continue;
    if (!groups.has(origin)) groups.set(origin, []);
    groups.get(origin)?.push(image);
  }
  return groups;
}
