import { imagesIn, sourcesOf } from './image-elements';

interface TakenAttribute {
  readonly element: Element;
  readonly name: string;
  readonly value: string;
}

/** Takes the sources from images, which closes their connections, and gives them back. */
export class StoppedImages {
  /** Weak, as most of these images have left for good. */
  readonly #taken = new WeakMap<HTMLImageElement, TakenAttribute[]>();
  /** Until then, nothing that enters the document need be searched. */
  #hasStoppedAny = false;

  stop(images: readonly HTMLImageElement[]): void {
    // Last first, or each connection that closes would start one of the images that wait.
    for (const image of [...images].reverse()) {
      this.#hasStoppedAny = true;
      const taken = [...sourcesOf(image), image].flatMap((element) =>
        ['srcset', 'src'].flatMap((name) => {
          const value = element.getAttribute(name);
          return value === null ? [] : { element, name, value };
        }),
      );
      // Fallbacks go first, so the browser has none to turn to. An empty attribute would fire `error`.
      for (const { element, name } of [...taken].reverse()) element.removeAttribute(name);
      this.#taken.set(image, [...taken, ...(this.#taken.get(image) ?? [])]);
    }
  }

  resumeIn(node: Node): void {
    if (!this.#hasStoppedAny) return;
    for (const image of imagesIn(node)) {
      for (const { element, name, value } of this.#taken.get(image) ?? []) {
        // What the app has set meanwhile is newer.
        if (!element.hasAttribute(name)) element.setAttribute(name, value);
      }
      this.#taken.delete(image);
    }
  }
}
