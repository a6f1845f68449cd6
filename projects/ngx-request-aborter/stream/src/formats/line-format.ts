/** Finds the items in one connection's text, wherever its chunks end. */
export interface Format {
  feed(text: string): void;
  /** The text is over, and an item with no end counts. */
  end(): void;
}

/** Thrown as soon as the next item is known to be too large, which may be before it has ended. */
export class Overflow extends Error {}

/** Lines that end in LF, CR or CRLF. Each character is looked at once, however long its line. */
export function lineFormat(longest: number, add: (line: string) => void): Format {
  let rest = '';
  let endedInCr = false;
  const checked = (line: string): string => {
    if (line.length > longest) throw new Overflow();
    return line;
  };
  return {
    feed(text) {
      if (!text) return;
      const skipsLf = endedInCr && text[0] === '\n';
      endedInCr = text.endsWith('\r');
      if (skipsLf) text = text.slice(1);
      const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() as string;
      for (const line of lines) add(checked(line));
      checked(rest);
    },
    end: () => rest && add(rest),
  };
}
