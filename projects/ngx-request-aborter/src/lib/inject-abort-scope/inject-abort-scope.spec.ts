import {
  Component,
  Directive,
  inject,
  Pipe,
  type PipeTransform,
  runInInjectionContext,
} from '@angular/core';
import { createMagicAborter, injectAbortScope } from 'ngx-request-aborter';
import { Caller, page } from '../../../testing/pages';
import { type App, startApp, stopApps } from '../../../testing/start-app';

let app: App;
const d = () => app.page('d/:id');
const kindOf = ({ signal }: { signal: AbortSignal }) => signal.reason?.kind;

async function start() {
  app = await startApp({ routes: [page('d/:id', { children: [page('x')] }), page('b')] });
  await app.go('/d/1/x');
}

describe('injectAbortScope', () => {
  beforeEach(start);
  afterEach(stopApps);

  it('gives a component the same scope every time, and each component its own', () => {
    expect(runInInjectionContext(d().injector, injectAbortScope)).toBe(d().scope);
    expect(app.page('x').scope).not.toBe(d().scope);
  });

  it('tells what it needs when there is no component', () => {
    expect(injectAbortScope).toThrowError(/injection context/);
    expect(() => runInInjectionContext(app.ref.injector, injectAbortScope)).toThrowError(
      /createMagicAborter/,
    );
  });

  it('aborts what it collected at the end of each visit, and fires its signal', async () => {
    for (const url of ['/d/2/x', '/d/3/x', '/b']) {
      const { signal } = d().scope;
      const socket = d().scope.collect(new AbortController());
      expect(signal.aborted).toBeFalse();
      await app.go(url);
      expect([kindOf(socket), kindOf({ signal })]).toEqual(['navigation', 'navigation']);
    }
  });

  it('keeps what a params subscriber takes from it for the new visit', async () => {
    const taken: { signal: AbortSignal }[][] = [];
    const child = createMagicAborter();
    d().scope.addChildAborter(child);
    d().route!.params.subscribe(() =>
      taken.push([
        child.collect(new AbortController()),
        d().scope.collect(new AbortController()),
        { signal: app.page('x').scope.signal },
      ]),
    );
    await app.go('/d/2/x');

    expect(taken[0].map(kindOf)).toEqual(['navigation', 'navigation', 'navigation']);
    expect(taken[1].map(kindOf)).toEqual([undefined, undefined, undefined]);
  });

  it('aborts what it collected at destroy, and from then on at once', async () => {
    const { scope } = await app.show(d());
    const before = scope.collect(new AbortController());
    await app.show(d(), null);
    const child = createMagicAborter();
    const inChild = child.collect(new AbortController());
    scope.addChildAborter(child);

    for (const item of [before, scope.collect(new AbortController()), scope, inChild]) {
      expect(kindOf(item)).toBe('destroyed');
    }
  });

  it('calls a listener once when a navigation destroys its component', async () => {
    const listener = jasmine.createSpy('listener');
    d().scope.onAbort(listener);
    await app.go('/b');

    expect(listener).toHaveBeenCalledOnceWith(jasmine.objectContaining({ kind: 'navigation' }));
  });

  it('calls a listener at the end of every visit, though nothing was collected between', async () => {
    const listener = jasmine.createSpy('listener');
    d().scope.onAbort(listener);
    for (const url of ['/d/2', '/d/3', '/b']) await app.go(url);

    expect(listener).toHaveBeenCalledTimes(3);
  });

  it("takes a child aborter's reads with it, and lets its writes go on", async () => {
    const scope = createMagicAborter();
    d().scope.addChildAborter(scope);
    app.root.read('read', { scope });
    app.root.write('write', { scope });
    await app.go('/b');

    expect(app.calls()).toEqual({ read: 'navigation', write: 'open' });
  });

  it('reports an operation that throws, and stops no other nor the navigation', async () => {
    const error = new Error('Stuck');
    d().scope.collect({
      abort() {
        throw error;
      },
    });
    d().read('d');
    app.page('x').read('x');

    expect(await app.go('/b')).toBeTrue();
    expect(app.calls()).toEqual({ d: 'navigation', x: 'navigation' });
    expect(app.errors.map((reported) => reported.errors)).toEqual([[error]]);
  });

  it('reports an operation that throws at the end of the app', () => {
    const abort = jasmine.createSpy('abort').and.throwError('Stuck');
    d().scope.collect({ abort });
    d().write('write');
    app.ref.destroy();

    expect(app.calls()).toEqual({ write: 'destroyed' });
    expect(app.errors.map(({ errors }) => errors[0].message)).toEqual(['Stuck']);
  });

  it("is below the root, and apart from other components' scopes", () => {
    const sockets = [d(), app.page('x'), app.shell].map(({ scope }) =>
      scope.collect(new AbortController()),
    );
    d().scope.abort();
    expect(sockets.map(kindOf)).toEqual(['manual', undefined, undefined]);

    app.service.root.abort();
    expect(sockets.map(kindOf)).toEqual(['manual', 'manual', 'manual']);
  });
});

describe('An abort by hand stops a write too:', () => {
  beforeEach(start);
  afterEach(stopApps);

  const ways = {
    'of the handle': (write) => write.abort(),
    'of the action': () => d().api.save.abort(),
    'of the resource': () => d().api.abortAll(),
    'of the service': () => app.service.abortAll(),
    'of the scope': () => d().scope.abort(),
    'of the root': () => app.service.root.abort(),
    'of a signal': (_, controller) => controller.abort('manual'),
  };
  for (const [way, abort] of Object.entries(ways)) {
    it(`${way}, also after its page was left`, async () => {
      for (const name of ['here', 'left']) {
        const controller = new AbortController();
        const write = d().write(name, { signal: controller.signal });
        if (name === 'left') await app.go('/b');
        expect(app.calls()[name]).toBe('open');
        abort(write, controller);
      }
      expect(app.calls()).toEqual({ here: 'manual', left: 'manual' });
    });
  }
});

describe('A resource is owned by', () => {
  beforeEach(start);
  afterEach(stopApps);

  @Directive({ selector: '[testLoad]' })
  class Load {
    readonly read = new Caller().read('directive');
  }

  @Pipe({ name: 'load' })
  class LoadPipe implements PipeTransform {
    readonly read = new Caller().read('pipe');
    transform = () => '';
  }

  @Component({ selector: 'test-provider', template: '', providers: [Caller] })
  class WithProvider {
    readonly read = inject(Caller).read('provider');
  }

  @Component({ selector: 'test-view-provider', template: '', viewProviders: [Caller] })
  class WithViewProvider {
    readonly read = inject(Caller).read('view-provider');
  }

  @Component({
    imports: [Load, LoadPipe, WithProvider, WithViewProvider],
    template: `<p testLoad>{{ 1 | load }}</p>
      <test-provider /><test-view-provider />`,
  })
  class Panel {}

  const all = (fate: string) => ({
    directive: fate,
    pipe: fate,
    provider: fate,
    'view-provider': fate,
  });

  it("a directive, a pipe or a provider's component, until it is destroyed", async () => {
    await app.show(d(), Panel);
    await app.go('/d/1');
    expect(app.calls()).toEqual(all('open'));

    await app.show(d(), null);
    expect(app.calls()).toEqual(all('destroyed'));
  });

  it('the route around them as well', async () => {
    await app.show(d(), Panel);
    await app.go('/d/2/x');

    expect(app.calls()).toEqual(all('navigation'));
  });

  it('the component that provides a service, not the child that first injects it', async () => {
    let service!: Caller;
    @Component({ selector: 'test-child', template: '' })
    class Child {
      constructor() {
        service = inject(Caller);
      }
    }
    @Component({
      imports: [Child],
      providers: [Caller],
      template: '@if (showsChild()) { <test-child /> }',
    })
    class Parent {
      showsChild = () => !app.shell.child();
    }
    await app.show(d(), Parent);
    service.read('read');
    await app.show(app.shell);
    expect(app.calls()).toEqual({ read: 'open' });

    await app.show(d(), null);
    expect(app.calls()).toEqual({ read: 'destroyed' });
  });
});
