import { ResponseValidationError, ɵvalidate } from 'ngx-request-aborter';
import type { StreamSettings } from '../stream-settings';
import { eventFormat, type EventSink, type ServerEvent } from './event-format';
import type { Format } from './format';
import { LineFormat } from './line-format';

type Found = string | ServerEvent;

/** Turns a stream's text into checked items, and numbers them through all its connections. */
export class ItemDecoder implements EventSink {
  count = 0;
  lastEventId?: string;
  retryMs?: number;
  readonly maxItemSize: number;
  readonly #settings: StreamSettings;
  #format?: Format;
  #found: Found[] = [];
  #overflowed = false;

  constructor(settings: StreamSettings) {
    this.#settings = settings;
    this.maxItemSize = settings.maxItemSize;
  }

  /** A new connection starts. Throws if its type cannot hold items. */
  begin(contentType: string): void {
    const { format } = this.#settings;
    if (format === 'text') return;
    if (/html/i.test(contentType) || (format === 'sse' && /json/i.test(contentType))) {
      throw this.#notAStream(`its Content-Type is ${contentType}`);
    }
    this.#format =
      format === 'sse'
        ? eventFormat(this)
        : new LineFormat({
            maxItemSize: this.maxItemSize,
            add: (line) => line.trim() && this.add(line),
            overflow: () => this.overflow(),
          });
  }

  /**
   * Adds the items that `text` completes to `items`, and rejects at the first bad one.
   * No text is the connection's end, where `takesRest` says whether an item with no end counts.
   */
  async decode(text: string | undefined, items: unknown[], takesRest: boolean): Promise<void> {
    if (!this.#format) {
      if (text) this.count += items.push(text);
      return;
    }
    try {
      if (text === undefined) this.#format.end(takesRest);
      else this.#format.feed(text);
    } catch (error) {
      // It is told after the items that came before it.
      if (!this.#overflowed) throw error;
    }
    const { schema, options } = this.#settings;
    for (const found of this.#found.splice(0)) {
      const isLine = typeof found === 'string';
      const source = isLine ? found : found.data;
      if (this.#isTooLarge(source)) throw this.#tooLarge();
      let data = isLine || options.schema ? this.#parse(source) : source;
      if (schema) {
        data = ɵvalidate(this.#where(), schema, data, false);
        if (typeof (data as PromiseLike<unknown> | null)?.then === 'function') data = await data;
      }
      items.push(isLine ? data : { ...found, data });
      this.count++;
    }
    if (this.#overflowed) throw this.#tooLarge();
  }

  add(found: Found): void {
    this.#found.push(found);
  }

  overflow(): never {
    this.#overflowed = true;
    throw new RangeError();
  }

  noEvents(line: string): never {
    throw this.#notAStream('it holds no event', line);
  }

  /** A character takes up to three bytes, so most items need no counting. */
  #isTooLarge(text: string): boolean {
    const { maxItemSize } = this;
    return text.length * 3 > maxItemSize && new TextEncoder().encode(text).length > maxItemSize;
  }

  #parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch (error) {
      const message = `it is not JSON (${(error as Error).message}).`;
      throw new ResponseValidationError(this.#where(), [{ message }], text);
    }
  }

  #where(): string {
    return `${this.#settings.where} (item ${this.count + 1})`;
  }

  #tooLarge(): Error {
    const message = `it is larger than ${this.maxItemSize} bytes. Raise "maxItemSize" if that is right.`;
    return new ResponseValidationError(this.#where(), [{ message }], undefined);
  }

  #notAStream(problem: string, body?: string): Error {
    const { where, format } = this.#settings;
    const message = `"${format}" was expected, but ${problem}. Check the URL, and whether a login page answered.`;
    return new ResponseValidationError(where, [{ message }], body);
  }
}
