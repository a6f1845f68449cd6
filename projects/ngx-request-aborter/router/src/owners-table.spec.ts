import { inject } from '@angular/core';
import { keepPages } from '../../testing/keep-pages';
import { Caller, page } from '../../testing/pages';
import { reasonOf } from '../../testing/promises';
import { startApp, stopApps } from '../../testing/start-app';

describe('The owners table', () => {
  afterEach(stopApps);

  it("/a → /b aborts a's reads, and b's go on, from its resolvers and constructors too", async () => {
    const app = await startApp({
      routes: [
        page('a'),
        page('b', {
          resolve: { early: () => void inject(Caller).read('b-resolver') },
          create: (b) => [b.read('b-constructor'), inject(Caller).read('b-service')],
          init: (b) => b.read('b-init'),
        }),
      ],
    });
    await app.go('/a');
    const read = app.page('a').read('a');
    app.root.read('a-service');
    app.page('a').write('a-write');
    await app.go('/b');

    expect(app.calls()).toEqual({
      a: 'navigation',
      'a-service': 'navigation',
      'a-write': 'open',
      'b-resolver': 'open',
      'b-constructor': 'open',
      'b-service': 'open',
      'b-init': 'open',
    });
    expect(await reasonOf(read)).toEqual(
      jasmine.objectContaining({ name: 'AbortError', kind: 'navigation' }),
    );
  });

  it("/d/1/x → /d/1/y aborts x's, and the parent's and the shell's go on", async () => {
    const app = await startApp({ routes: [page('d/:id', { children: [page('x'), page('y')] })] });
    await app.go('/d/1/x');
    app.shell.read('shell');
    app.page('d/:id').read('d');
    app.page('x').read('x');
    await app.go('/d/1/y');

    expect(app.calls()).toEqual({ shell: 'open', d: 'open', x: 'navigation' });
  });

  it('/d/1 → /d/2 aborts all that d and its children started, but not what starts for 2', async () => {
    const app = await startApp({
      routes: [
        page('d/:id', {
          create: (d) =>
            d.route!.params.subscribe(({ id }) => {
              d.read(`d${id}`);
              app.root.read(`service${id}`);
              app.page('x')?.read(`x${id}`);
            }),
          children: [page('x', { create: (x) => x.read('x1') })],
        }),
      ],
    });
    await app.go('/d/1/x');
    const d = app.page('d/:id');
    (await app.show(d)).read('widget');
    await app.go('/d/2/x');

    expect(app.page('d/:id')).toBe(d);
    expect(app.calls()).toEqual({
      d1: 'navigation',
      service1: 'navigation',
      x1: 'navigation',
      widget: 'navigation',
      d2: 'open',
      service2: 'open',
      x2: 'open',
    });
  });

  it('a change of query or fragment aborts nothing', async () => {
    const app = await startApp({ routes: [page('a')] });
    await app.go('/a?q=1');
    app.page('a').read('a');
    app.root.read('service');
    for (const url of ['/a?q=2', '/a?q=2#top', '/a']) await app.go(url);

    expect(app.calls()).toEqual({ a: 'open', service: 'open' });
  });

  it("a named outlet that opens or closes aborts only that outlet's", async () => {
    const app = await startApp({
      routes: [page('a'), page('help', { outlet: 'side' }), page('chat', { outlet: 'aside' })],
    });
    await app.go('/a(aside:chat)');
    app.page('a').read('a');
    app.page('chat').read('chat');
    await app.go('/a(aside:chat//side:help)');
    app.page('help').read('help');
    app.root.read('service');
    await app.go('/a(aside:chat)');

    expect(app.calls()).toEqual({ a: 'open', chat: 'open', service: 'open', help: 'navigation' });
  });

  it("a guard that refuses or a resolver that fails aborts only 'navigation' calls", async () => {
    const ask = (name: string) => {
      inject(Caller).read(`${name}-strict`, { scope: 'navigation' });
      inject(Caller).read(name);
    };
    const app = await startApp({
      routes: [
        page('a'),
        page('refused', { canActivate: [() => (ask('guard'), false)] }),
        page('broken', { resolve: { data: () => (ask('resolver'), Promise.reject('broken')) } }),
      ],
    });
    await app.go('/a');
    app.page('a').read('a');
    app.root.read('service');
    expect(await app.go('/refused')).toBeFalse();
    expect(await reasonOf(app.go('/broken'))).toBe('broken');

    expect(app.calls()).toEqual({
      a: 'open',
      service: 'open',
      guard: 'open',
      'guard-strict': 'navigation',
      resolver: 'open',
      'resolver-strict': 'navigation',
    });
  });

  it('a route that is detached loses its reads, and the same instance works when it returns', async () => {
    const app = await startApp({ routes: [page('a'), page('b')], providers: [keepPages('a')] });
    await app.go('/a');
    const a = app.page('a');
    a.read('first');
    await app.go('/b');
    await app.go('/a');
    expect(app.page('a')).toBe(a);
    a.read('second');
    a.read('third');
    await app.answer('second');
    await app.go('/b');

    expect(app.calls()).toEqual({ first: 'navigation', second: 'done', third: 'navigation' });
  });

  it('a component that is destroyed loses its reads, later ones too, and its writes go on', async () => {
    const app = await startApp({ routes: [page('a')] });
    await app.go('/a');
    const widget = await app.show(app.page('a'));
    app.page('a').read('page');
    widget.read('read');
    widget.write('write');
    widget.whenDestroyed = () => [widget.read('last-read'), widget.write('last-write')];
    await app.show(app.page('a'), null);
    widget.read('late-read');
    widget.write('late-write');

    expect(app.calls()).toEqual({
      page: 'open',
      read: 'destroyed',
      write: 'open',
      'last-read': 'destroyed, not sent',
      'last-write': 'open',
      'late-read': 'destroyed, not sent',
      'late-write': 'open',
    });
  });

  it('the end of the app aborts everything', async () => {
    const app = await startApp({ routes: [page('a'), page('b')] });
    await app.go('/a');
    app.page('a').write('orphan');
    await app.go('/b');
    app.page('b').read('read');
    app.page('b').write('write');
    app.root.read('service');
    app.root.write('app', { scope: 'app' });
    app.ref.destroy();

    expect(app.calls()).toEqual({
      orphan: 'destroyed',
      read: 'destroyed',
      write: 'destroyed',
      service: 'destroyed',
      app: 'destroyed',
    });
    expect((await reasonOf(app.root.write('late'))).kind).toBe('destroyed');
    expect(app.requestsFor('late')).toEqual([]);
  });
});
