import fc from 'fast-check';
import { reasonOf } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

const BASE = 'https://page.test/one/two/three/';
const NAMES = ['a', 'b', 'c'];

const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((chosen) => chosen.join(''));
const SYNTAX = [...'/./\\?#&=:@%[]{}- \t', '..', '//', '%2', '%2e', 'e', '2e', 'http:', '\ud800'];
const anyText = fc.oneof(fc.string({ unit: 'binary' }), textOf(SYNTAX, 3));
const template = fc
  .tuple(
    fc.constantFrom('', '/', '/x/', 'https://h.test/', '//h.test', 'https://'),
    textOf([...SYNTAX, '/', '/', 'x', '\\:', '\\.', ':a', ':b', ':c', '/:a', '/:b', '?k=:c'], 7),
  )
  .map((pieces) => pieces.join(''));

function shapeOf(text: string) {
  if (!URL.canParse(text, BASE)) return undefined;
  const { protocol, username, password, host, pathname, search, href } = new URL(text, BASE);
  return {
    origin: [protocol, username, password, host].join(),
    segments: pathname.split('/').length,
    pairs: search.split('&').length,
    hasQuery: !!search,
    hasFragment: href.includes('#'),
  };
}

describe('URLs from any text', () => {
  let app: ReturnType<typeof setUp>;
  beforeEach(() => {
    app = setUp();
    spyOn(console, 'warn');
  });

  /** The URL that is sent, or nothing after a clear refusal. Any other outcome throws. */
  async function urlFor(config, values = {}): Promise<string | undefined> {
    let error;
    try {
      const handle = app.service.createHttpRequester(config).execute(values);
      const [sent] = app.sent();
      if (sent) {
        handle.abort();
        return sent.request.urlWithParams;
      }
      error = await reasonOf(handle);
    } catch (thrown) {
      error = thrown;
    }
    const isClear = /cannot take .* for "|needs a value for "|written :name|"baseUrl" must/s;
    if (error instanceof TypeError && isClear.test(error.message)) return undefined;
    throw error;
  }

  it('are sent or clearly refused, whatever the template and the values', async () => {
    const value = fc.anything({ withDate: true, withBigInt: true, withSet: true, withMap: true });
    const outcomes = { sent: 0, refused: 0 };
    const property = fc.asyncProperty(
      fc.record({
        url: fc.oneof(template, template, anyText),
        baseUrl: fc.option(anyText, { nil: undefined, freq: 2 }),
        method: fc.constantFrom('GET', 'DELETE'),
        stripTrailingSlashes: fc.boolean(),
      }),
      fc.dictionary(fc.oneof(fc.constantFrom(...NAMES), anyText), fc.oneof(anyText, value)),
      async (config, values) =>
        void outcomes[(await urlFor(config, values)) ? 'sent' : 'refused']++,
    );
    await fc.assert(property, { seed: 11, numRuns: 2000 });
    expect(Math.min(outcomes.sent, outcomes.refused)).toBeGreaterThan(200);
  });

  it('have the host and the shape that harmless values give them', async () => {
    const filled = (text: string) => ({ a: text, b: text, c: text });
    const value = fc.oneof(anyText, fc.constantFrom('e', '2e', 'x.test', '@x.test', '.x'));
    let compared = 0;
    const property = fc.asyncProperty(
      template,
      fc.record({ a: value, b: value, c: value }, { requiredKeys: NAMES as ['a'] }),
      async (url, values) => {
        // An empty value, or none, shortens a URL on purpose.
        if (Object.values(values).includes('')) return;
        const shapes: unknown[] = [];
        for (const given of [filled('p'), filled('q'), values]) {
          const sent = await urlFor({ url }, given);
          if (!sent) return;
          shapes.push(JSON.stringify(shapeOf(sent)));
        }
        // Where the two differ, the template has a placeholder in its host.
        if (!shapes[0] || shapes[0] !== shapes[1]) return;
        compared++;
        if (shapes[2] !== shapes[0]) throw new Error(`${shapes[2]} is not ${shapes[0]}`);
      },
    );
    await fc.assert(property, { seed: 12, numRuns: 3000 });
    expect(compared).toBeGreaterThan(600);
  }, 30_000);

  it('are the text itself with placeholders: false', async () => {
    const property = fc.asyncProperty(
      fc.oneof(template, anyText).filter((url) => /^[^#]/.test(url)),
      async (url) => expect(await urlFor({ url, placeholders: false })).toBe(url),
    );
    await fc.assert(property, { seed: 13, numRuns: 500 });
  });

  it('refuse a value that makes a ".." with the template', async () => {
    for (const url of ['/x/y/.%2:a', '/x/y/\\.%2:a']) {
      expect(await urlFor({ url }, { a: 'e' })).toBeUndefined();
    }
  });

  it('join no suffix to a host that follows a placeholder for the scheme', async () => {
    expect(await urlFor({ url: ':a://h.test/:b.json' }, { a: 'https' })).toBe(
      'https://h.test/.json',
    );
  });

  // A pattern that scans a row from each of its places would take minutes over these.
  it('are built from very long rows of one mark', async () => {
    for (const mark of '/[{:\\.a') {
      const row = mark.repeat(mark === '/' ? 200_000 : 500_000);
      for (const config of [
        { url: `//${row}x` },
        { url: `/x${row}1` },
        { url: 'x', baseUrl: `/x${row}1` },
      ]) {
        const url = await urlFor(config);
        if (mark !== ':') expect(url!.length).toBeGreaterThan(row.length);
      }
    }
  }, 30_000);

  it('refuse lists that multiply beyond use, but take one long list', async () => {
    const listOf = (length: number) => Array.from({ length }, (_, index) => index);
    for (const url of ['/x?k=:a-:a-:a-:a-:a-:a', '/x#:a-:a-:a-:a-:a-:a']) {
      expect(await urlFor({ url }, { a: listOf(100) })).toBeUndefined();
    }
    expect(await urlFor({ url: '/x?k=:a-:a' }, { a: [1, 2] })).toBe('/x?k=1-1&k=1-2&k=2-1&k=2-2');
    const long = await urlFor({ url: '/x?k=:a-:b' }, { a: listOf(20_000), b: 1 });
    expect(long!.split('&').length).toBe(20_000);
  });
});
