import type { Format, Sink } from './format';

/** Lines that end in LF, CR or CRLF. Each character is looked at once, however long its line. */
export class LineFormat implements Format {
  readonly #sink: Sink<string>;
  #rest = '';
  #endedInCr = false;

  constructor(sink: Sink<string>) {
    this.#sink = sink;
  }

  feed(text: string): void {
    if (!text) return;
    const skipsLf = this.#endedInCr && text[0] === '\n';
    this.#endedInCr = text.endsWith('\r');
    if (skipsLf) text = text.slice(1);
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = this.#rest + lines[0];
    this.#rest = lines.pop() as string;
    for (const line of lines) this.#sink.add(this.#checked(line));
    this.#checked(this.#rest);
  }

  end(takesRest: boolean): void {
    if (takesRest && this.#rest) this.#sink.add(this.#rest);
  }

  #checked(line: string): string {
    return line.length > this.#sink.maxItemSize ? this.#sink.overflow() : line;
  }
}
