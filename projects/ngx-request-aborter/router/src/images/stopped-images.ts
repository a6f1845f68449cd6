interface TakenAttribute {
  readonly element: Element;
  readonly name: string;
  readonly value: string;
}

export function sourcesOf({ parentElement: parent }: HTMLImageElement): HTMLSourceElement[] {
  return parent?.localName === 'picture' ? Array.from(parent.querySelectorAll('source')) : [];
}

/** Takes the sources from images, which closes their connections, and gives them back. */
export class StoppedImages {
  /** Weak, as most of these images have left for good. */
  readonly #taken = new WeakMap<Element, TakenAttribute[]>();
  /** The images that were stopped since the last `resume()`. */
  #recent: HTMLImageElement[] = [];
  /** An image may return with no navigation, as in a menu that closed when its link was clicked. */
  readonly #returns = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) this.#giveBack(target);
  });

  constructor(private readonly document: Document) {}

  stop(images: readonly HTMLImageElement[]): void {
    // Last first, or each connection that closes would start one of the images that wait.
    for (const image of [...images].reverse()) {
      const taken = [...sourcesOf(image), image].flatMap((element) =>
        ['srcset', 'src'].flatMap((name) => {
          const value = element.getAttribute(name);
          return value === null ? [] : { element, name, value };
        }),
      );
      // Fallbacks go first, so the browser has none to turn to. An empty attribute would fire `error`.
      for (const { element, name } of [...taken].reverse()) element.removeAttribute(name);
      this.#taken.set(image, [...taken, ...(this.#taken.get(image) ?? [])]);
      this.#recent.push(image);
    }
  }

  /** Loads the stopped images that are in the document, and watches for the return of the others. */
  resume(): void {
    for (const image of Array.from(this.document.images)) this.#giveBack(image);
    for (const image of this.#recent) if (this.#taken.has(image)) this.#returns.observe(image);
    this.#recent = [];
  }

  close(): void {
    this.resume();
    this.#returns.disconnect();
  }

  #giveBack(image: Element): void {
    const taken = this.#taken.get(image);
    if (!taken) return;
    this.#taken.delete(image);
    this.#returns.unobserve(image);
    for (const { element, name, value } of taken) {
      // What the app has set meanwhile is newer.
      if (!element.hasAttribute(name)) element.setAttribute(name, value);
    }
  }
}
