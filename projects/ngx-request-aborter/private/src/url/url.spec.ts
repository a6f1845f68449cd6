import { HttpParams } from '@angular/common/http';
import fc from 'fast-check';
import { reasonOf } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';
import { cases } from '../../../testing/url-cases.json';

const BASE = 'http://page.test/here/';

/** A URL's meaning: decoded, and with the query's keys in any order. */
function meaningOf(text: string) {
  const url = new URL(text, BASE);
  url.searchParams.sort();
  return {
    origin: url.origin,
    path: url.pathname.split('/').map(decodeURIComponent),
    query: [...url.searchParams],
    hash: url.hash,
  };
}

const revive = (params) =>
  JSON.parse(JSON.stringify(params), (_, value) => (value?.$date ? new Date(value.$date) : value));

describe('URLs', () => {
  let app: ReturnType<typeof setUp>;
  beforeEach(() => (app = setUp()));

  function urlFor(config, ...args) {
    app.service.createHttpRequester(config).execute(...args);
    return app.sent()[0].request.urlWithParams;
  }

  async function refusalOf(config, ...args) {
    const error = await reasonOf(app.service.createHttpRequester(config).execute(...args));
    expect(app.sent()).toEqual([]);
    return error.message;
  }

  for (const row of cases as any[]) {
    const { url, method, defaults, stripTrailingSlashes, params, body } = row;
    const outcome = row.refused ? 'is refused' : `is ${row.expected}`;
    it(`${method} ${url} with ${JSON.stringify({ ...defaults, ...params })} ${outcome}`, async () => {
      const api: any = app.service.createResource({
        url,
        params: defaults,
        stripTrailingSlashes,
        actions: { run: { method } },
      });
      const handle = body ? api.run(revive(params), body) : api.run(revive(params));
      const urls = app.sent().map(({ request }) => meaningOf(request.urlWithParams));

      expect(urls).toEqual(row.refused ? [] : [meaningOf(row.expected)]);
      if (row.refused) expect((await reasonOf(handle)).message).toContain(`"${row.refused}"`);
    });
  }

  it('joins baseUrl and url with one slash, however they are typed', () => {
    for (const baseUrl of ['https://h.test:8080/v1', 'https://h.test:8080/v1/']) {
      for (const url of ['a/:id', '/a/:id']) {
        expect(urlFor({ baseUrl, url }, { id: 1 })).toBe('https://h.test:8080/v1/a/1');
      }
    }
    expect(urlFor({ baseUrl: '/', url: '/a' })).toBe('/a');
    expect(urlFor({ baseUrl: '/v1', url: '' })).toBe('/v1');
  });

  it('ignores baseUrl beside an absolute URL', () => {
    expect(urlFor({ baseUrl: '/v1', url: 'https://h.test/a' })).toBe('https://h.test/a');
    expect(urlFor({ baseUrl: '/v1', url: '//h.test/a' })).toBe('//h.test/a');
  });

  it('finds no placeholders in baseUrl', () => {
    expect(urlFor({ baseUrl: 'http://[::a]/v1:beta', url: 'a' })).toBe('http://[::a]/v1:beta/a');
  });

  it('never joins a suffix to the host', () => {
    expect(urlFor({ url: 'https://h.test/:id.json' })).toBe('https://h.test/.json');
  });

  it('drops the dot before a missing format', () => {
    expect(urlFor({ url: '/a/:id.:format' }, { id: 1 })).toBe('/a/1');
  });

  it('takes a query as HttpParams or URLSearchParams', () => {
    for (const query of [
      new HttpParams({ fromString: 't=1&t=2&q=a%26b' }),
      new URLSearchParams('t=1&t=2&q=a%26b'),
    ]) {
      expect(urlFor({ url: '/a' }, {}, query)).toBe('/a?t=1&t=2&q=a%26b');
    }
  });

  it("keeps a requester's query apart from its path values", () => {
    expect(urlFor({ url: '/a/:id' }, { id: 1 }, { id: 2 })).toBe('/a/1?id=2');
  });

  it('leaves the query where interceptors look for it', () => {
    app.service.createResource({ url: '/a' }).get({ q: 'x' });
    const { request } = app.sent()[0];
    expect([request.url, request.params.get('q')]).toEqual(['/a', 'x']);
  });

  it('hands paramSerializer the values that fill no placeholder', () => {
    const paramSerializer = jasmine.createSpy().and.returnValue('?t[]=1');
    expect(urlFor({ url: '/a/:id?z=1', paramSerializer }, { id: 1, t: [1], n: null })).toBe(
      '/a/1?z=1&t[]=1',
    );
    expect(paramSerializer).toHaveBeenCalledOnceWith({ t: [1] });
  });

  it('takes a default for undefined, and removes it for null', () => {
    const config = { url: '/a', params: { page: 1, size: () => 10 } };
    expect(urlFor(config, { page: undefined }, { size: null })).toBe('/a?page=1');
  });

  it('passes over a function of the body on a call that has none', () => {
    const config = { url: '/a/:id', params: { id: (body) => body.id } };
    expect(urlFor(config)).toBe('/a');
    expect(urlFor({ ...config, method: 'PUT' }, {}, {}, { id: 3 })).toBe('/a/3');
  });

  it('names a value that no URL can hold', async () => {
    const circular: any = {};
    circular.self = circular;
    for (const bad of [circular, new Date(NaN), () => 1, new Set([1]), '\ud800']) {
      expect(await refusalOf({ url: '/a' }, {}, { bad })).toMatch(
        /^GET \/a cannot take .+ for "bad"/,
      );
    }
    for (const id of [NaN, '.', [], [null], new Date(NaN)]) {
      expect(await refusalOf({ url: '/a/:id' }, { id })).toContain('for "id"');
    }
  });

  it('says how placeholders are written', () => {
    expect(() => urlFor({ url: '/a/{id}' })).toThrowError(/written :name/);
    expect(urlFor({ url: '/a?q={job}' })).toBe('/a?q={job}');
  });

  it('says where a write can get its missing value', async () => {
    expect(await refusalOf({ url: '/a/:id', method: 'PUT' })).toContain("params: { id: '@id' }");
    expect(await refusalOf({ url: '/a/:id', method: 'DELETE' })).toBe(
      'DELETE /a/:id needs a value for "id". To delete the collection, give the action its own url.',
    );
  });

  it('says how to pass a bare id', async () => {
    expect(await refusalOf({ url: '/a/:id' }, 7)).toContain('as in { id: 7 }, but got 7');
  });

  it('parses back to the template with any strings as its values, or refuses', async () => {
    const syntax = fc.constantFrom(
      ...'./\\?#&=:@%+; \t\n',
      '..',
      '%2e',
      '%2F',
      ':b',
      '$&',
      '\ud800',
      'http:',
    );
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: syntax, maxLength: 3 }),
      fc.stringMatching(/^[a-z]{1,5}$/),
    );
    const label = fc.oneof(text, fc.stringMatching(/^[a-z]{1,5}$/));
    const templates = {
      'https://:h.h.test/x/:a/:b.json?k=:c': ({ h, a, b }) => [
        `https://${h}.h.test`,
        ['x', a, `${b}.json`],
      ],
      '/:a/:b?k=:c': ({ a, b }) => ['http://page.test', [a, b]],
      ':a/p-:b?k=:c': ({ a, b }) => ['http://page.test', ['here', a, `p-${b}`]],
    };
    let sentCount = 0;

    const property = fc.asyncProperty(
      fc.constantFrom(...Object.keys(templates)),
      fc.record({ h: label, a: text, b: text, c: text }),
      fc.tuple(text, text),
      async (url: string, { h, ...path }, [key, value]) => {
        const values = url.includes(':h') ? { h, ...path } : path;
        const handle = app.service.createHttpRequester({ url }).execute(values, { [key]: value });
        const [sent] = app.sent();
        if (!sent) {
          const message = (await reasonOf(handle)).message;
          const name = /for "(.*)"\. /s.exec(message)![1];
          const culprits = name === key ? [key, value, values[name] ?? 'x'] : [values[name]];
          const isUnsafe = (given) =>
            /^\.{0,2}$|\p{Cs}/u.test(given) || (name === 'h' && /[^a-z\d.-]/i.test(given));
          return culprits.some(isUnsafe);
        }
        sentCount++;
        const [origin, segments] = templates[url](values);
        const parsed = new URL(sent.request.urlWithParams, BASE);
        const actual = [
          parsed.origin,
          meaningOf(parsed.href).path.slice(1),
          [...parsed.searchParams],
          parsed.hash,
        ];
        const expected = [
          origin.toLowerCase(),
          segments,
          [
            ['k', path.c],
            [key, value],
          ],
          '',
        ];
        return JSON.stringify(actual) === JSON.stringify(expected);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 3000 });
    expect(sentCount).toBeGreaterThan(500);
  });
});
