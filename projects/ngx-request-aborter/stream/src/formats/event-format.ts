import { createParser } from 'eventsource-parser';
import type { Format, Sink } from './format';
import { LineFormat } from './line-format';

/** An item of the format `'sse'`. */
export interface ServerEvent<Data = string> {
  /** Its type. Default `'message'`. */
  readonly event: string;
  /** Its text, or with a `schema` the JSON value in it. */
  readonly data: Data;
  /** The last id that the server gave, in this event or an earlier one. */
  readonly id: string | undefined;
}

export interface EventSink extends Sink<ServerEvent> {
  lastEventId?: string;
  retryMs?: number;
  /** The whole reply was something else than events. */
  noEvents(line: string): never;
}

const DATA = 'data: ';
/** Lines of other fields are held to `maxItemSize` too, but a small limit is not meant for them. */
const LONGEST_FIELD = 65_536;

/**
 * Server-sent events. The parser is given whole lines, as by itself it holds back an event that
 * ends in CR until more arrives.
 */
export function eventFormat(sink: EventSink): Format {
  /** Of the event's data so far, and -1 if it has none. */
  let size = -1;
  let hadEvent = false;
  let strayLine: string | undefined;

  const parser = createParser({
    onEvent({ event = 'message', data, id = sink.lastEventId }) {
      sink.lastEventId = id;
      if (size < 0) return;
      hadEvent = true;
      sink.add({ event, data, id: id || undefined });
    },
    onRetry: (ms) => (sink.retryMs = ms),
    onError: ({ type, line }) => type === 'unknown-field' && (strayLine ??= line),
  });

  const add = (line: string): void => {
    if (line) {
      if (line.startsWith('data:') || line === 'data') {
        size += Math.max(line.length - DATA.length, 0) + 1;
        if (size > sink.maxItemSize) sink.overflow();
      }
      return parser.feed(`${line}\n`);
    }
    // The parser tells of an id only with data, but one that comes alone counts too.
    parser.feed(size < 0 ? 'data\n\n' : '\n');
    size = -1;
  };
  const lines = new LineFormat({
    maxItemSize: Math.max(sink.maxItemSize + DATA.length, LONGEST_FIELD),
    add,
    overflow: () => sink.overflow(),
  });

  return {
    feed: (text) => lines.feed(text),
    end(takesRest) {
      lines.end(true);
      if (takesRest) add('');
      if (!hadEvent && strayLine) sink.noEvents(strayLine);
    },
  };
}
