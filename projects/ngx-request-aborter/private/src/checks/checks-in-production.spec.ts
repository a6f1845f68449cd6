import { reasonOf } from '../../../testing/promises';
import { setUp } from '../../../testing/set-up';

/** Runs `work` as a production build would. */
function inProduction<T>(work: () => T): T {
  const { ngDevMode } = globalThis as any;
  Object.assign(globalThis, { ngDevMode: false });
  try {
    return work();
  } finally {
    Object.assign(globalThis, { ngDevMode });
  }
}

describe('in production', () => {
  let app: ReturnType<typeof setUp>;
  beforeEach(() => (app = setUp()));
  const create = (config): any =>
    inProduction(() => app.service.createResource({ url: '/x/:id', ...config }));

  it('a bad option is still refused by name', () => {
    expect(() => create({ timeout: NaN })).toThrowError('/x/:id: "timeout" cannot be NaN.');
    expect(() => create({ retry: { count: -1 } })).toThrowError(/retry: "count" cannot be -1/);
    expect(() => create({ headers: { A: '\n' } })).toThrowError(/header "A" is invalid/);
  });

  it('a bad value of a call is still refused by name', async () => {
    const api = create({});
    const errors = inProduction(() =>
      [api.get({ id: '..' }), api.remove(), api.save({}, () => 1)].map(reasonOf),
    );
    expect((await Promise.all(errors)).map(({ message }) => message)).toEqual([
      'GET /x/:id cannot take ".." for "id".',
      'DELETE /x/:id needs a value for "id".',
      'POST /x/:id cannot take a function as the body.',
    ]);
    expect(app.sent()).toEqual([]);
  });

  it('an unknown option is passed over, and nothing warns', () => {
    const warn = spyOn(console, 'warn');
    const api = create({ url: '/jobs:run', timout: 5 });
    inProduction(() => api.get({}, () => 1));
    expect(app.sent().length).toBe(1);
    expect(warn).not.toHaveBeenCalled();
  });
});
