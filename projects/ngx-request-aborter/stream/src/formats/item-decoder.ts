import { ResponseValidationError } from 'ngx-request-aborter';
import { validate } from 'ngx-request-aborter/private';
import type { StreamCall } from '../stream-call';
import { eventFormat, type EventSink, type ServerEvent } from './event-format';
import { type Format, lineFormat, Overflow } from './line-format';

/** Turns a stream's text into checked items, and numbers them through all its connections. */
export class ItemDecoder implements EventSink {
  count = 0;
  lastEventId?: string;
  retryMs?: number;
  /** Whether the present connection says that it holds events. */
  isEventStream = false;
  readonly #settings: StreamCall['settings'];
  readonly #maxItemSize: number;
  readonly #found: (string | ServerEvent)[] = [];
  #format?: Format;
  /** The connection's first line that is no field of an event, or `null` once it has had an event. */
  #unknownLine?: string | null;

  constructor(settings: StreamCall['settings']) {
    this.#settings = settings;
    this.#maxItemSize = settings.options.maxItemSize ?? 16 * 2 ** 20;
  }

  /** A new connection starts. Tells whether its type can hold items. */
  begin(contentType: string): boolean {
    const { format } = this.#settings.options;
    if (format === 'text') return true;
    this.isEventStream = /^text\/event-stream/i.test(contentType);
    this.#unknownLine = undefined;
    this.#format =
      format === 'sse'
        ? eventFormat(this.#maxItemSize, this)
        : lineFormat(this.#maxItemSize, (line) => line.trim() && this.#found.push(line));
    return !(format === 'sse' ? /html|json/i : /html/i).test(contentType);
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
    let hasOverflowed = false;
    try {
      if (text !== undefined) this.#format.feed(text);
      else if (takesRest) this.#format.end();
    } catch (error) {
      // An overflow is thrown below, after the items that came before it.
      if (!(hasOverflowed = error instanceof Overflow)) throw error;
    }
    const { schema, options } = this.#settings;
    for (const found of this.#found.splice(0)) {
      const isLine = typeof found === 'string';
      const source = isLine ? found : found.data;
      if (this.#isTooLarge(source)) throw this.#tooLarge();
      let data = isLine || options.schema ? this.#parse(source) : source;
      if (schema) {
        data = validate(this.#where(), schema, data, false);
        if (typeof (data as PromiseLike<unknown> | null)?.then === 'function') data = await data;
      }
      items.push(isLine ? data : { ...found, data });
      this.count++;
    }
    if (hasOverflowed) throw this.#tooLarge();
    if (text === undefined && this.#unknownLine && !this.isEventStream) {
      throw this.notAStream('it holds no event', this.#unknownLine);
    }
  }

  add(event: ServerEvent): void {
    this.#unknownLine = null;
    // Servers send an event with no data as a ping, and no schema could accept that.
    if (!this.#settings.options.schema || event.data.trim()) this.#found.push(event);
  }

  addUnknown(line: string): void {
    if (this.#unknownLine === undefined) this.#unknownLine = line;
  }

  notAStream(problem: string, body: unknown): Error {
    const { where, options } = this.#settings;
    const message = `"${options.format}" was expected, but ${problem}. Check the URL, and whether a login page answered.`;
    return new ResponseValidationError(where, [{ message }], body);
  }

  /** A character takes up to three bytes, so most items need no counting. */
  #isTooLarge(text: string): boolean {
    const most = this.#maxItemSize;
    return text.length * 3 > most && new TextEncoder().encode(text).length > most;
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
    const message = `it is larger than ${this.#maxItemSize} bytes. Raise "maxItemSize" if that is right.`;
    return new ResponseValidationError(this.#where(), [{ message }], undefined);
  }
}
