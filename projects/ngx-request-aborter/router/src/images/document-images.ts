import { HTTP1_CONNECTIONS, type ResourceTimings } from 'ngx-request-aborter/private';
import { hasBegun, httpUrlOf, imagesIn } from './image-elements';
import { ImageStreams } from './image-streams';
import { StoppedImages } from './stopped-images';

/**
 * Stops an unfinished image when it leaves the document, and resumes it when it returns. A page
 * that is about to leave may yet stay, so its images are stopped sooner only where that is needed.
 */
export class DocumentImages {
  readonly #stopped = new StoppedImages();
  readonly #streams: ImageStreams;
  readonly #moves = new MutationObserver((records) => this.#follow(records));

  constructor(
    private readonly document: Document,
    private readonly timings: ResourceTimings,
  ) {
    this.#streams = new ImageStreams(document);
    this.#moves.observe(document, { childList: true, subtree: true });
  }

  /** Stops the images of these pages at each origin that has no connection free. */
  stopBlocking(pages: readonly Element[]): void {
    const going = pages.flatMap(imagesIn).filter(this.#isUnfinished).filter(hasBegun);
    if (!going.length) return;
    // The lazy images outside these pages are not counted, as each would have to be measured.
    const eager = this.document.querySelectorAll<HTMLImageElement>('img:not([loading=lazy])');
    const loading = byOrigin([...going, ...Array.from(eager).filter(this.#isUnfinished)]);
    for (const [origin, images] of byOrigin(going)) {
      // Images with one URL share a request.
      const requests = new Set(loading.get(origin)?.map((image) => httpUrlOf(image)?.href));
      if (requests.size >= HTTP1_CONNECTIONS) this.#stop(images);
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
    this.#stopped.resume(imagesIn(page));
  }

  close(): void {
    this.#moves.disconnect();
    this.#streams.close();
  }

  #follow(records: readonly MutationRecord[]): void {
    const left = new Set<HTMLImageElement>();
    // A node that was only moved is in the document again by now.
    for (const { addedNodes, removedNodes } of records) {
      addedNodes.forEach((node) => node.isConnected && this.#stopped.resume(imagesIn(node)));
      removedNodes.forEach((node) => {
        if (!node.isConnected) for (const image of imagesIn(node)) left.add(image);
      });
    }
    this.#stop([...left].filter(this.#isUnfinished));
  }

  #stop(images: readonly HTMLImageElement[]): void {
    for (const [origin, ofOrigin] of byOrigin(images)) {
      const mayStayOpen = this.timings.mayBeAnsweredByWorker(origin, ['img']);
      if (!mayStayOpen && this.timings.isHttp1(origin)) this.#stopped.stop(ofOrigin);
    }
  }

  readonly #isUnfinished = (image: HTMLImageElement) => !image.complete || this.#streams.has(image);
}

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
