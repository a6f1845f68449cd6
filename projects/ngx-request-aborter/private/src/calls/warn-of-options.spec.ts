import { reasonOf } from '../../../testing/promises';
import { stopApps } from '../../../testing/start-app';
import { startAppOnWire, wire } from '../../../testing/wire';

describe('In development,', () => {
  let warn: jasmine.Spy;
  beforeEach(() => (warn = spyOn(console, 'warn')));
  afterEach(stopApps);
  const start = async (backend: 'XHR' | 'fetch', config): Promise<any> =>
    (await startAppOnWire(backend)).service.createResource({ url: '/save', ...config });

  it('a keepalive save that the browser refuses for its size names the cap', async () => {
    const api = await start('fetch', { keepalive: true });
    const failed = reasonOf(api.save({ text: 'x'.repeat(70_000) }));
    expect((await failed).status).toBe(0);
    expect(warn).toHaveBeenCalledOnceWith(
      jasmine.stringMatching(/POST \/save .*64 KiB.*drop keepalive/),
    );
  });

  it('a keepalive save that the server refuses does not', async () => {
    const failed = reasonOf((await start('fetch', { keepalive: true })).save({}));
    await wire.reply('save', { status: 500 });
    expect([(await failed).status, warn.calls.count()]).toEqual([500, 0]);
  });

  for (const [what, backend, config, body, warns] of [
    ['a file on fetch', 'fetch', {}, new Blob(['a']), true],
    ['a form on fetch', 'fetch', { responseType: 'blob' }, new FormData(), true],
    ['JSON on fetch', 'fetch', {}, { a: 1 }, true],
    ['a file on XHR', 'XHR', {}, new Blob(['a']), false],
    ['a download on fetch', 'fetch', { responseType: 'blob' }, { a: 1 }, false],
  ] as const) {
    it(`onProgress for ${what} ${warns ? 'warns once' : 'does not warn'}`, async () => {
      const api = await start(backend, { ...config, onProgress: () => undefined });
      api.save(body);
      api.save(body);
      const expected = [jasmine.stringMatching(/onProgress of its upload.*XHR backend/)];
      expect(warn.calls.allArgs()).toEqual(warns ? [expected] : []);
    });
  }
});
