/** A reply's text, read as it arrives. */
export interface Body {
  /** Gives nothing at the end, and rejects if the connection is cut. */
  read(): Promise<string | undefined>;
  close(): void;
}
