/** A string of its own for each short line would take some thirty times the room of its text. */
const LINES_IN_BLOCK = 1024;

/** The `data` of an event, gathered line by line in about as much memory as it has characters. */
export class EventData {
  /** The length of `text()`. It starts at -1, as the first line adds no line break. */
  length = -1;
  readonly #blocks: string[] = [];
  #lines: string[] = [];

  add(line: string): void {
    if (this.#lines.length === LINES_IN_BLOCK) {
      this.#blocks.push(this.#lines.join('\n'));
      this.#lines = [];
    }
    this.#lines.push(line);
    this.length += line.length + 1;
  }

  text(): string {
    return this.#blocks.concat(this.#lines).join('\n');
  }
}
