import { ResponseValidationError, typed } from 'ngx-request-aborter';
import * as v from 'valibot';
import { z } from 'zod';
import { reasonOf } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

const isPositive = async (id: number) => id > 0;
const schemas = {
  Zod: z.object({ id: z.number().positive(), up: z.boolean().default(true) }),
  'async Zod': z.object({ id: z.number().refine(isPositive), up: z.boolean().default(true) }),
  Valibot: v.object({ id: v.pipe(v.number(), v.minValue(1)), up: v.optional(v.boolean(), true) }),
  'async Valibot': v.objectAsync({
    id: v.pipeAsync(v.number(), v.checkAsync(isPositive)),
    up: v.optional(v.boolean(), true),
  }),
};

describe('schema', () => {
  let app: ReturnType<typeof setUp>;
  beforeEach(() => (app = setUp()));

  function answered<T>(handle: PromiseLike<T>, body): Promise<T> {
    const result = Promise.resolve(handle.then());
    app.sent()[0].flush(body);
    return result;
  }

  for (const [name, schema] of Object.entries(schemas)) {
    describe(`by ${name}`, () => {
      const servers = () => app.service.createResource({ url: '/s', schema });

      it("gives the schema's output, for an item and for each of a list", async () => {
        const item = { id: 1, up: true };
        expect(await answered(servers().get(), { id: 1 })).toEqual(item);
        expect(await answered(servers().query(), [{ id: 1 }, { id: 1 }])).toEqual([item, item]);
        const response = await answered(servers().with({ observe: 'response' }).get(), { id: 1 });
        expect(response.body).toEqual(item);
      });

      it('rejects with the place of the first issue, all issues and the body', async () => {
        const body = [{ id: 1 }, { id: -1 }, { id: -2 }];
        const error = await reasonOf(answered(servers().query(), body));
        expect(error).toBeInstanceOf(ResponseValidationError);
        expect(error.message).toContain('The reply to GET /s is invalid at 1.id: ');
        expect([error.issues.length, error.body]).toEqual([2, body]);
      });

      it("checks a write's reply, but not an empty one or a delete's", async () => {
        expect(await reasonOf(answered(servers().save({}), {}))).toBeInstanceOf(
          ResponseValidationError,
        );
        expect(await answered<unknown>(servers().save({}), null)).toBeNull();
        expect(await answered(servers().remove(), { gone: 1 })).toEqual({ gone: 1 });
      });
    });
  }

  it("checks a read's empty reply", async () => {
    const api = app.service.createResource({ url: '/s', schema: schemas.Zod });
    expect(await reasonOf(answered(api.get(), null))).toBeInstanceOf(ResponseValidationError);
  });

  it('describes the whole reply on an action, and is not inherited by a download', async () => {
    const api = app.service.createResource({
      url: '/s',
      schema: schemas.Zod,
      actions: {
        query: { schema: z.object({ total: z.number() }) },
        names: { isArray: true, schema: z.array(z.string()) },
        log: { responseType: 'text' },
      },
    });
    expect(await answered(api.query(), { total: 1 })).toEqual({ total: 1 });
    const whole = app.service.createResource({ url: '/s' }).with({ schema: typed<object>() });
    expect(await answered(whole.query(), { total: 1 })).toEqual({ total: 1 });
    expect(await answered(api.names(), ['a'])).toEqual(['a']);
    expect(await answered(api.log(), 'text')).toBe('text');
  });

  describe("by the standard's letter", () => {
    const servers = (validate) =>
      app.service.createResource({
        url: '/s',
        schema: { '~standard': { version: 1, vendor: 'test', validate } },
      });

    it('may have getters, in lists of their own class', async () => {
      class List extends Array {
        override map(): never {
          throw new Error('Not a plain array');
        }
      }
      class Issue {
        code = 'type';
        get message() {
          return 'must be a number';
        }
        get path() {
          return List.of({ key: 'id' });
        }
      }
      const api = servers(() => ({ issues: List.of(new Issue()) }));
      const error = await reasonOf(answered(api.query(), [{}]));
      expect(error.message).toContain('invalid at 0.id: must be a number');
      expect(error.issues[0].code).toBe('type');
      expect((await reasonOf(answered(api.get(), {}))).message).toContain('at id: must be');
    });

    it('passes with any falsy issues, and fails with an empty list', async () => {
      const passing = servers((value) => ({ value, issues: null }));
      expect(await answered(passing.query(), [1])).toEqual([1]);
      const error = await reasonOf(answered(servers(() => ({ issues: [] })).get(), {}));
      expect(error.message).toBe('The reply to GET /s is invalid.');
    });

    it('leaves a response no body if it, or a transform, gives undefined', async () => {
      const plain = app.service.createResource({ url: '/s', observe: 'response' });
      const transformed = plain.with({ transformResponse: () => undefined });
      const checked = servers(() => ({ value: undefined })).with({ observe: 'response' });
      expect((await answered(transformed.get(), { raw: 1 })).body).toBeNull();
      expect((await answered(checked.get(), { raw: 1 })).body).toBeNull();
    });
  });

  it('checks nothing with typed()', async () => {
    const api = app.service.createResource({ url: '/s', schema: typed<{ id: number }>() });
    expect(await answered<unknown>(api.get(), 'anything')).toBe('anything');
  });
});
