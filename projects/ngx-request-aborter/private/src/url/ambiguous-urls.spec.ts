import { HttpParams, HttpUrlEncodingCodec } from '@angular/common/http';
import { withDefaults } from 'ngx-request-aborter';
import { reasonOf } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

describe('the URL that was meant', () => {
  let app: ReturnType<typeof setUp>;
  let warn: jasmine.Spy;
  beforeEach(() => (warn = spyOn(console, 'warn')));
  const urls = () => app.sent().map(({ request }) => request.urlWithParams);
  const resource = (config): any => app.service.createResource(config);

  async function refusalOf(handle) {
    const error = await reasonOf(handle);
    expect(error).toBeInstanceOf(TypeError);
    expect(urls()).toEqual([]);
    return error.message;
  }

  describe('with a colon that looks like text', () => {
    beforeEach(() => (app = setUp()));

    for (const [url, sent, name] of [
      ['/api/jobs:batchGet', '/api/jobs', 'batchGet'],
      ['/api/list?sort=name:asc', '/api/list', 'asc'],
      ['/v1:beta', '/v1', 'beta'],
      ['/café:open', '/café', 'open'],
      ['/a#b:c', '/a', 'c'],
    ]) {
      it(`is ${sent} for ${url}, with one warning for the action`, () => {
        const api = resource({ url });
        api.save({});
        api.with({}).save({});
        expect(urls()).toEqual([sent, sent]);
        expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining(`\\:${name}`));
      });
    }

    it('warns behind another placeholder, and of a write that it refuses', async () => {
      await refusalOf(resource({ url: '/jobs/:id:cancel' }).remove({ id: 1 }));
      expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('\\:cancel'));
    });

    it('is quiet about a value, a default, an escape and an ordinary placeholder', () => {
      resource({ url: '/v:n' }).get({ n: 1 });
      resource({ url: '/v:n', params: { n: null } }).get();
      resource({ url: '/v:n', params: { n: '@n' } }).get();
      resource({ url: '/jobs\\:run' }).get();
      resource({ url: 'http://h.test:80/a/:id.:format?q=:q' }).get();
      expect(urls()).toEqual(['/v1', '/v', '/v', '/jobs:run', 'http://h.test:80/a']);
      expect(warn).not.toHaveBeenCalled();
    });
  });

  it('has a plain dot for an escaped one, which starts no suffix', () => {
    app = setUp();
    resource({ url: '/users/\\.json' }).get();
    resource({ url: '/users/:id\\.json' }).get();
    resource({ url: '/users/:id\\.json' }).get({ id: 1 });
    expect(urls()).toEqual(['/users/.json', '/users/.json', '/users/1.json']);
  });

  describe('with placeholders: false', () => {
    beforeEach(() => (app = setUp()));

    it('is exactly as written', () => {
      const links = [
        '/jobs:batchGet/',
        '/a/{id}\\:b\\.c?sort=name:asc&&x#:y',
        'https://u:p@h.test/',
        '/a?',
      ];
      for (const url of links) resource({ url, placeholders: false }).remove();
      expect(urls()).toEqual(links);
      expect(warn).not.toHaveBeenCalled();
    });

    it('takes all values in its query', () => {
      for (const url of ['/a/:id', '/a?p=2', '/a?', '/a?#f', '/a?p=2#f']) {
        resource({ url, placeholders: false }).get({ id: 1 });
      }
      expect(urls()).toEqual([
        '/a/:id?id=1',
        '/a?p=2&id=1',
        '/a?id=1',
        '/a?id=1#f',
        '/a?p=2&id=1#f',
      ]);
    });

    it('still follows baseUrl', () => {
      resource({ url: 'a:b', baseUrl: 'http://h.test:1/v1:x/', placeholders: false }).get();
      expect(urls()).toEqual(['http://h.test:1/v1:x/a:b']);
    });

    it('asks the compiler for no path values', () => {
      const actions = { run: { url: '/jobs:run' } } as const;
      app.service.createResource({ url: '/a', placeholders: false, actions }).run();
      const api = app.service.createResource({ url: '/a', actions });
      api.with({ placeholders: false }).run();
      app.service
        .createHttpRequester({ url: '/jobs:run', placeholders: false })
        .execute({ page: 2 });
      // @ts-expect-error `run` is a placeholder here.
      api.run();
      expect(urls()).toEqual(['/jobs:run', '/jobs:run', '/jobs:run?page=2', '/jobs']);
    });
  });

  describe('for a write whose placeholder defaults to null', () => {
    const params = { id: null, action: null, format: null };

    it('ends at the filled placeholder before it', () => {
      app = setUp();
      resource({ url: '/u/:id/:action', params }).remove({ id: 1 });
      resource({ url: '/u/:id/:action.:format', options: params }).update({ id: 2 }, {});
      resource({ url: '/u/:id.:format', actions: { patch: { params } } }).patch({ id: 3 }, {});
      const actions = { drop: { method: 'DELETE', url: '/u/:id/:action' } } as const;
      const api = app.service.createResource({ url: '/u', params, actions });
      api.drop({ id: 4 });
      expect(urls()).toEqual(['/u/1', '/u/2', '/u/3', '/u/4']);
      // @ts-expect-error No placeholder comes before `id`.
      api.drop({}).catch(() => undefined);
    });

    it('is never a collection', async () => {
      app = setUp();
      for (const url of [
        '/u/:id',
        '/u/:id/:action',
        '/orgs/:org/users/:id',
        '/orgs/:org/users.:format',
        '/orgs/:org/:action/users',
        'https://:org.h.test/:id',
      ]) {
        expect(await refusalOf(resource({ url, params }).remove({ org: 1 }))).toContain('needs');
      }
    });

    it('is refused for a null from anywhere but the config', async () => {
      app = setUp({ features: [withDefaults({ params: { action: null } })] });
      const url = '/u/:id/:action';
      const values = { id: 1 };
      for (const call of [
        () => resource({ url }).remove(values),
        () => resource({ url }).remove({ ...values, action: null }),
        () => resource({ url }).with({ params }).remove(values),
        () => resource({ url, params: { action: () => null } }).remove(values),
        () => resource({ url, params: { action: '@a' } }).update(values, { a: null }),
        () =>
          resource({ url, params })
            .with({ params: { action: '@a' } })
            .update(values, {}),
      ]) {
        expect(await refusalOf(call())).toContain('params: { action: null }');
      }
    });
  });

  describe('for a value', () => {
    beforeEach(() => (app = setUp()));
    class Day {
      constructor(readonly text: string | null) {}
      toJSON = () => this.text;
    }
    class Plus extends HttpUrlEncodingCodec {
      override encodeKey = (key: string) => key;
      override encodeValue = (value: string) => encodeURIComponent(value).replaceAll('%20', '+');
    }
    const coded = (fromObject) => new HttpParams({ fromObject, encoder: new Plus() });

    it('with toJSON holds its text', () => {
      const day = new Day('2020-01-02T03:04Z');
      app.service
        .createResource({ url: '/a/:id?t=:t' })
        .get({ id: day, t: day, days: [day, new Day('a&b')], span: { day: new Day('x') } });
      expect(urls()).toEqual([
        `/a/${day.text}?t=${day.text}&days=${day.text}&days=a%26b&span=%7B%22day%22:%22x%22%7D`,
      ]);
    });

    it('that JSON would lose is refused', async () => {
      const api = resource({ url: '/a/:id' });
      const lost = [new Day(null), new Day('\ud800'), Promise.resolve(1), new Blob([]), Symbol()];
      for (const bad of lost) expect(await refusalOf(api.get({ bad }))).toContain('for "bad"');
      expect(await refusalOf(api.get({ id: new Day('..') }))).toContain('for "id"');
    });

    it("with a codec of the user's is written with it, and no other value is", () => {
      const events: string[] = [];
      app.service.events.subscribe(({ url }) => events.push(url));
      const api = resource({ url: '/a/:id?q=:q', params: { 'p[]': 'a b' } });
      api.get(coded({ id: 'a b', q: 'a b', 't[]': ['a b', 'c:d'] }));
      const [{ request }] = app.sent();
      const url = '/a/a%20b?q=a+b&t[]=a+b&t[]=c%3Ad&p%5B%5D=a%20b';
      expect([request.urlWithParams, events[0]]).toEqual([url, url]);
      expect(request.params.getAll('t[]')).toEqual(['a b', 'c:d']);
      expect(request.clone({ setParams: { z: 'a b' } }).urlWithParams).toBe(`${url}&z=a%20b`);
    });

    it('keeps its codec as a default, and comes plain to a paramSerializer', () => {
      const api = resource({ url: '/a', params: coded({ a: 'a b', b: 'a b', c: '@c' }) });
      api.save({ b: 'c d' }, { c: 'e f' });
      api.with({ paramSerializer: (values) => Object.values(values).join() }).get();
      expect(urls()).toEqual(['/a?b=c%20d&a=a+b&c=e+f', '/a?a b,a b']);
    });

    it("in HttpParams with Angular's codec is written with ours", () => {
      resource({ url: '/a' }).get(new HttpParams({ fromObject: { 'a=b': 'c;d/e' } }));
      expect(urls()).toEqual(['/a?a%3Db=c%3Bd%2Fe']);
    });
  });
});
