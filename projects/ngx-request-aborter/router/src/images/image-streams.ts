/** Tells an endless image, such as an MJPEG camera, from a finished one. Both are `complete`. */
export class ImageStreams {
  readonly #urls = new Set<string>();
  readonly #lastLoaded = new WeakMap<HTMLImageElement, string>();

  /** Chromium reports a stream's timing at its first frame, with no end. */
  readonly #timings = new PerformanceObserver((list) => {
    for (const entry of list.getEntries() as PerformanceResourceTiming[]) {
      if (!entry.responseEnd) this.#urls.add(entry.name);
    }
  });

  /** Firefox reports no timing for a stream, but fires `load` for each frame. */
  readonly #onLoad = ({ target }: Event) => {
    if (!(target instanceof HTMLImageElement)) return;
    const url = target.currentSrc;
    if (this.#urls.has(url)) return;
    if (this.#lastLoaded.get(target) !== url) this.#lastLoaded.set(target, url);
    // A still image loads twice too, if its source is set again.
    else if (!performance.getEntriesByName(url).length) this.#urls.add(url);
  };

  constructor(private readonly document: Document) {
    this.#timings.observe({ type: 'resource', buffered: true });
    document.addEventListener('load', this.#onLoad, true);
  }

  has(image: HTMLImageElement): boolean {
    return this.#urls.has(image.currentSrc);
  }

  close(): void {
    this.#timings.disconnect();
    this.document.removeEventListener('load', this.#onLoad, true);
  }
}
