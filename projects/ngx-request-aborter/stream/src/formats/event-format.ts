import { createParser } from 'eventsource-parser';
import { type Format, lineFormat, Overflow } from './line-format';

/** An item of the format `'sse'`. */
export interface ServerEvent<Data = string> {
  /** Its type. Default `'message'`. */
  readonly event: string;
  /** Its text, or with a `schema` the JSON value in it. */
  readonly data: Data;
  /** The last id that the server gave, in this event or an earlier one. */
  readonly id: string | undefined;
}

/** What outlasts a connection, and where its findings go. */
export interface EventSink {
  lastEventId?: string;
  retryMs?: number;
  add(event: ServerEvent): void;
  addUnknown(line: string): void;
}

const DATA = 'data: ';
/** Lines of other fields are held to `maxItemSize` too, but a small limit is not meant for them. */
const LONGEST_FIELD = 65_536;

/**
 * Server-sent events. The parser is given whole lines, as by itself it holds back an event that
 * ends in CR until more arrives.
 */
export function eventFormat(maxItemSize: number, sink: EventSink): Format {
  /** Of the event's data so far, and -1 if it has none. */
  let size = -1;
  const parser = createParser({
    onEvent({ event = 'message', data, id = sink.lastEventId }) {
      sink.lastEventId = id;
      if (size >= 0) sink.add({ event, data, id: id || undefined });
    },
    onRetry: (ms) => (sink.retryMs = ms),
    onError: ({ type, line = '' }) => type === 'unknown-field' && sink.addUnknown(line),
  });

  const add = (line: string): void => {
    if (line.startsWith('data:') || line === 'data')
      size += Math.max(line.length - DATA.length, 0) + 1;
    if (size > maxItemSize) throw new Overflow();
    // The parser tells of an id only with data, but one that comes alone counts too.
    parser.feed(line || size >= 0 ? `${line}\n` : 'data\n\n');
    if (!line) size = -1;
  };
  const lines = lineFormat(Math.max(maxItemSize + DATA.length, LONGEST_FIELD), add);
  return { feed: lines.feed, end: () => (lines.end(), add('')) };
}
