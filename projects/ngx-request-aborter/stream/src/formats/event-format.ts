import { createParser } from 'eventsource-parser';
import { EventData } from './event-data';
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

/** Takes the parsed events, and keeps the last id and `retry:` from one connection to the next. */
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
 * ends in CR until more arrives. It is given no data, which it would keep line by line.
 */
export function eventFormat(maxItemSize: number, sink: EventSink): Format {
  let data: EventData | undefined;
  const parser = createParser({
    onEvent({ event = 'message', id = sink.lastEventId }) {
      sink.lastEventId = id;
      if (data) sink.add({ event, data: data.text(), id: id || undefined });
    },
    onRetry: (ms) => (sink.retryMs = ms),
    onError: ({ type, line = '' }) => type === 'unknown-field' && sink.addUnknown(line),
  });

  const endEvent = (): void => {
    // The parser tells of an event only if it has data, but an id that comes alone counts too.
    parser.feed('data\n\n');
    data = undefined;
  };
  const addData = (line: string): void => {
    data ??= new EventData();
    data.add(line.slice(line.startsWith(DATA) ? DATA.length : 'data:'.length));
    if (data.length > maxItemSize) throw new Overflow();
  };
  const add = (line: string): void => {
    if (!line) endEvent();
    else if (line.startsWith('data:') || line === 'data') addData(line);
    else parser.feed(`${line}\n`);
  };
  const lines = lineFormat(Math.max(maxItemSize + DATA.length, LONGEST_FIELD), add);
  return { feed: lines.feed, end: () => (lines.end(), endEvent()) };
}
