/** Finds the items in one connection's text, wherever its chunks end. */
export interface Format {
  feed(text: string): void;
  /** The text is over. `takesRest` says whether an item with no end counts. */
  end(takesRest: boolean): void;
}

/** Where a format puts what it finds. */
export interface Sink<Item> {
  readonly maxItemSize: number;
  add(item: Item): void;
  /** The next item is known to be too large before it has ended. */
  overflow(): never;
}
