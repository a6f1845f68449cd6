import fc from 'fast-check';
import { requestAborterInterceptor } from 'ngx-request-aborter';
import { stopApps } from '../../testing/start-app';
import { streamIn } from '../../testing/streams';
import { startAppOnWire, wire } from '../../testing/wire';

const TYPES = ['message', 'tick', 'añadir', 'hello'];

// Only Chromium's EventSource follows the standard in full. The others ignore an id that has no
// data, Firefox drops an event for an id with a NUL, and WebKit sends no id that is not ASCII.
const PLAIN_IDS = ['id: 1', 'id:22', 'id: 333', 'id:', 'id'];
const IDS = /Chrome/.test(navigator.userAgent)
  ? [...PLAIN_IDS, 'id: é4', 'id: a\0b']
  : PLAIN_IDS.map((id) => `${id}\ndata`);

const value = fc.string({ unit: fc.constantFrom(...'a :é😀{'), maxLength: 4 });
const line = fc.oneof(
  { weight: 5, arbitrary: fc.constant('') },
  {
    weight: 5,
    arbitrary: fc.tuple(fc.constantFrom('data:', 'data: '), value).map((parts) => parts.join('')),
  },
  {
    weight: 4,
    arbitrary: fc.constantFrom(...IDS),
  },
  { weight: 2, arbitrary: fc.constantFrom('event: tick', 'event:añadir', 'event:', 'data') },
  {
    weight: 3,
    arbitrary: fc.constantFrom(':', ': ping', 'ping', '   ', 'Data: x', 'data : x', 'retry: 9x'),
  },
);
const connection = fc.record({
  bom: fc.constantFrom('', '', '\uFEFF'),
  lines: fc.array(fc.tuple(line, fc.constantFrom('\n', '\n', '\r', '\r\n')), {
    maxLength: 24,
    size: 'max',
  }),
  /** How many bytes never arrive. */
  lost: fc.oneof(fc.constant(0), fc.nat(30)),
  end: fc.constantFrom('clean', 'cut'),
});
const life = fc.record({
  connections: fc.array(connection, { minLength: 1, maxLength: 4 }),
  lastStatus: fc.constantFrom(204, 401, 404, 500, 503),
});
type Life = typeof life extends fc.Arbitrary<infer T> ? T : never;
type Listen = (
  name: string,
  hear: (type: string, data: string, id: string) => void,
) => Promise<unknown>;

/** Plays a feed's life to one client, and gives the events that it got and the cursors that it sent. */
async function play({ connections, lastStatus }: Life, name: string, listen: Listen) {
  const events: string[][] = [];
  const cursors: unknown[] = [];
  let greet!: () => void;
  const ended = listen(name, (...event) => (event[0] === 'hello' ? greet() : events.push(event)));

  for (const { bom, lines, lost, end } of connections) {
    cursors.push((await wire.arrived(name)).headers['last-event-id']);
    const encode = (text: string) => [...new TextEncoder().encode(text)];
    const rest = encode(lines.flat().join(''));
    // A cut drops the bytes that the client has yet to read. A first event tells that it has them.
    const bytes = [
      ...encode(`${bom}retry: 1\nevent: hello\ndata: 1\n\n`),
      ...rest.slice(0, Math.max(rest.length - lost, 0)),
    ];
    const greeted = new Promise<void>((resolve) => (greet = resolve));
    await wire.reply(name, { headers: { 'Content-Type': 'text/event-stream' }, bytes, more: true });
    await greeted;
    await (end === 'cut' ? wire.cut(name) : wire.reply(name, {}));
  }
  cursors.push((await wire.arrived(name)).headers['last-event-id']);
  await wire.reply(name, { status: lastStatus });
  await ended;
  return { events, cursors };
}

const withEventSource: Listen = (name, hear) =>
  new Promise((resolve) => {
    const source = new EventSource(wire.url(name));
    for (const type of TYPES)
      source.addEventListener(type, (event) => hear(type, event.data, event.lastEventId));
    source.onerror = () => source.readyState === EventSource.CLOSED && resolve(undefined);
  });

describe('Any life of a feed', () => {
  afterEach(stopApps);

  it("gives our stream the events and the cursors that it gives the browser's EventSource", async () => {
    const app = await startAppOnWire('fetch', { interceptors: [requestAborterInterceptor()] });
    // EventSource gives up at any failed status.
    const feed = streamIn(app.ref.injector, {
      format: 'sse',
      retry: { count: 9, when: ({ status }) => !status },
    });
    const withOurs: Listen = async (name, hear) => {
      try {
        for await (const { event, data, id = '' } of feed.open({ name })) hear(event, data, id);
      } catch (error: any) {
        if (!error.status) throw error;
      }
    };

    const lives = fc.sample(life, { seed: 18, numRuns: 48 });
    const seen = { events: 0, cursors: 0 };
    // Four at a time, as Firefox waits half a second before it reconnects.
    const playOn = async (): Promise<void> => {
      for (let each; (each = lives.pop());) {
        const number = lives.length;
        const expected = await play(each, `theirs${number}`, withEventSource);
        expect(await play(each, `ours${number}`, withOurs))
          .withContext(JSON.stringify(each))
          .toEqual(expected);
        seen.events += expected.events.length;
        seen.cursors += expected.cursors.filter(Boolean).length;
      }
    };
    await Promise.all([1, 2, 3, 4].map(playOn));
    expect(Math.min(seen.events, seen.cursors)).toBeGreaterThan(30);
  }, 80_000);
});
