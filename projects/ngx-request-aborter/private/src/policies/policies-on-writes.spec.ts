import { withDefaults } from 'ngx-request-aborter';
import { useCountedClock } from '../../../testing/counted-clock';
import { failWith, policyApp, routedPolicyApp } from '../../../testing/policy-app';
import { reasonOf } from '../../../testing/promises';

describe('a write', () => {
  const clock = useCountedClock();

  /** Gives `options` at one level, and returns a function that makes a PUT. */
  const levels = {
    defaults: ({ items }) => items().update,
    resource: ({ items }, options) => items(options).update,
    action: ({ items }, options) => items({ actions: { update: options } }).update,
    view: ({ items }, options) => items().with(options).update,
    requester: ({ service }, options) =>
      service.createHttpRequester({ url: '/items/:id', method: 'PUT', ...options }).execute,
  };

  for (const [level, makeWrite] of Object.entries(levels)) {
    const reaches = !['defaults', 'resource'].includes(level);
    const takes = reaches ? 'takes' : 'does not take';
    const start = async (options) => {
      const app = routedPolicyApp({
        features: level === 'defaults' ? [withDefaults(options)] : [],
      });
      await app.router.navigateByUrl('/a');
      const write = makeWrite(app, options);
      return { ...app, put: (id: number) => write({ id }, {}).catch((error) => error) };
    };

    it(`${takes} overlap: 'latest' from the ${level}`, async () => {
      const { put, sent } = await start({ overlap: 'latest' });
      [1, 2].forEach(put);
      expect(sent().map((request) => request.cancelled)).toEqual([reaches, false]);
    });

    it(`${takes} retry from the ${level}`, async () => {
      const { put, only, sent } = await start({ retry: 1 });
      put(1);
      failWith(only(), 503);
      await clock.pass(300);
      expect(sent().length).toBe(reaches ? 1 : 0);
    });

    for (const option of ['safe', 'abortOnLeave']) {
      it(`${takes} ${option} from the ${level}`, async () => {
        const { put, only, router } = await start({ [option]: true });
        put(1);
        await router.navigateByUrl('/b');
        expect(only().cancelled).toBe(reaches);
      });
    }

    it(`takes timeout and overlap: 'queue' from the ${level}`, async () => {
      const { put, only } = await start({ timeout: 100, overlap: 'queue' });
      const results = Promise.all([1, 2].map(put));
      await clock.pass(100);
      expect(only().cancelled).toBeTrue();
      expect((await results).map(({ name }) => name)).toEqual(['TimeoutError', 'TimeoutError']);
    });

    it(`is never shared or cached, though the ${level} may say so`, async () => {
      const { put, sent } = await start({ share: true, cache: true });
      const both = Promise.all([1, 1].map(put));
      sent().forEach((request, index) => request.flush({ index }));
      expect(await both).toEqual([{ index: 0 }, { index: 1 }]);
      put(1);
      expect(sent().length).toBe(1);
    });
  }

  it("becomes a read with safe: true, and then takes the resource's policies", async () => {
    const { items, sent } = policyApp();
    const api = items({ overlap: 'latest', actions: { search: { method: 'POST', safe: true } } });
    const first = api.search({ text: 'a' });
    api.search({ text: 'ab' });
    expect((await reasonOf(first)).kind).toBe('superseded');
    expect(sent().map((request) => request.cancelled)).toEqual([true, false]);
  });
});
