import { createEnvironmentInjector, EnvironmentInjector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { isAbortError, requestMutation } from 'ngx-request-aborter';
import { of } from 'rxjs';
import { liveApp } from '../../../testing/live-app';
import { reasonOf } from '../../../testing/promises';
import { render } from '../../../testing/start-resource';
import { unhandledRejectionsOf } from '../../../testing/unhandled-rejections';

const FAILURE = { status: 500, statusText: 'Failure' };
const stateOf = (mutation) => [mutation.pending(), mutation.value(), mutation.error()?.status];

async function start(panelOptions = {}, config = {}) {
  const app = liveApp(config);
  const ref = app.panel(panelOptions);
  await app.answer('a');
  return { ...app, ref, add: app.append(ref) };
}

describe('requestMutation', () => {
  it('counts its runs, and shows the result of the latest', async () => {
    const { add, writes } = await start();
    const [first, second] = [add.run('1'), add.run('2')];
    const [one, two] = writes();
    expect(stateOf(add)).toEqual([2, undefined, undefined]);
    two.flush('two');
    one.flush('one');
    expect([stateOf(add), await first, await second]).toEqual([
      [0, 'two', undefined],
      'one',
      'two',
    ]);
    add.run('3');
    writes()[0].flush('', FAILURE);
    expect(stateOf(add)).toEqual([0, undefined, 500]);
    add.run('4');
    expect(stateOf(add)).toEqual([1, undefined, undefined]);
  });

  it('leaves unhandled only a failure that error() does not show', async () => {
    const { add, writes } = await start();
    const reasons = await unhandledRejectionsOf(() => {
      add.run('1');
      add.run('2');
      writes().forEach((write, i) => write.flush('', { ...FAILURE, status: 501 + i }));
    });
    expect([reasons.length, add.error().status]).toEqual([1, 502]);
  });

  for (const kind of ['a handle', 'an async function']) {
    it(`aborts the requests of ${kind}, with no error`, async () => {
      const { api, append, ref, writes } = await start();
      const add = append(ref, kind === 'a handle' ? {} : { run: async () => await api.save({}) });
      const handle = add.run('1');
      add.run('2');
      add.abort();
      expect([writes(), ref.value(), stateOf(add)]).toEqual([[], 'a', [0, undefined, undefined]]);
      expect(isAbortError(await reasonOf(handle))).toBe(true);
    });
  }

  it('outlives its injector', async () => {
    const { append, ref, confirm, answer } = await start({ live: false });
    const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
    const handle = append(ref, { injector }).run('1');
    injector.destroy();
    await confirm();
    await answer('A1');
    expect([await handle, ref.value()]).toEqual(['saved', 'A1']);
  });

  it('fails a run that throws or gives no promise, and takes its change back', async () => {
    const { append, ref } = await start();
    const runs = { 'no JSON': () => JSON.parse('no JSON'), firstValueFrom: () => of(1) };
    for (const [text, run] of Object.entries(runs)) {
      const add = append(ref, { run });
      const reason = await reasonOf(add.run('1'));
      expect([add.error(), add.pending(), ref.value()]).toEqual([reason, 0, 'a']);
      expect(reason.message).toMatch(text.split(' ').at(-1)!);
    }
  });

  it('refuses a bad config', async () => {
    const { append, ref } = await start();
    const refusal = (options) => expect(() => append(ref, options));
    expect(() => requestMutation(undefined as any)).toThrowError(/options must be an object/);
    expect(() => requestMutation({ run: async () => 1 })).toThrowError(/injection context/);
    refusal({ run: 'save' }).toThrowError(/"run" must be a function, but got "save"/);
    refusal({ onSuccess: 1 }).toThrowError(/unknown option "onSuccess". Use run, optimistic/);
    refusal({ optimistic: true }).toThrowError(/"optimistic" must be an object, but got true/);
    refusal({ optimistic: { target: signal(1) } }).toThrowError(/must be a requestResource/);
    refusal({ optimistic: [{ target: ref }] }).toThrowError(/"apply" must be a function/);
  });
});

describe('an optimistic change', () => {
  for (const live of [true, false]) {
    it(`shows at once, and stays until one load after the write (live: ${live})`, async () => {
      const { ref, add, confirm, answer, reads, causes } = await start({ live });
      add.run('1');
      expect(ref.value()).toBe('a1');
      await confirm();
      expect(ref.value()).toBe('a1');
      await answer('A1');
      expect([ref.value(), await reads(), causes()]).toEqual(['A1', [], ['after a mutation']]);
    });
  }

  it('goes past a cache that its write does not empty', async () => {
    const { service, ref, append, confirm, answer } = await start({ live: false }, { cache: true });
    const other = service.createResource({ url: '/other' });
    append(ref, { run: () => other.save({}) }).run('1');
    await confirm();
    await answer('A1');
    expect(ref.value()).toBe('A1');
  });

  it('is taken back alone', async () => {
    const { ref, add, writes } = await start();
    add.run('1').catch(() => undefined);
    add.run('2');
    writes()[0].flush('', FAILURE);
    expect(ref.value()).toBe('a2');
  });

  it('hides a load that overlapped the write, which another then replaces', async () => {
    const { ref, add, answer, confirm, reads } = await start({ live: false });
    ref.reload();
    add.run('1');
    await answer('b1');
    expect([ref.value(), await reads()]).toEqual(['a1', []]);
    await confirm(500);
    expect(ref.value()).toBe('a');
    await answer('c');
    expect(ref.value()).toBe('c');
  });

  it('stays when the load after its write fails', async () => {
    const { ref, add, answer, confirm } = await start();
    add.run('1');
    await confirm();
    await answer('', 500);
    expect([ref.status(), ref.value()]).toEqual(['error', 'a1']);
  });

  it('is dropped by new params, but stays on the value that keepPrevious shows', async () => {
    const params = signal(1);
    const { ref, add, answer } = await start({ params, keepPrevious: true });
    add.run('1');
    params.set(2);
    expect(ref.value()).toBe('a1');
    await answer('b');
    expect(ref.value()).toBe('b');
  });

  it('is dropped by clear(), after which its write starts no load', async () => {
    const { service, ref, add, confirm, reads } = await start({ defaultValue: '' });
    add.run('1');
    service.cache.clear();
    await confirm();
    expect([ref.value(), await reads()]).toEqual(['', []]);
  });

  it('lies over update(), and gives way to a set() after its write', async () => {
    const { ref, add, confirm } = await start();
    add.run('1');
    ref.update((text) => `${text}u`);
    expect(ref.value()).toBe('au1');
    await confirm();
    ref.set('saved1');
    expect(ref.value()).toBe('saved1');
  });

  it('reaches several targets, and skips one with no value', async () => {
    const { ref, panel, append } = await start();
    const apply = jasmine.createSpy().and.callFake((value, text) => value + text);
    const [empty, fixed] = [panel(), panel({ loader: async () => 'b' })];
    await render().then(render);
    append(ref, { optimistic: [ref, empty, fixed].map((target) => ({ target, apply })) }).run('1');
    expect([ref.value(), empty.value(), fixed.value()]).toEqual(['a1', undefined, 'b1']);
    expect(apply).toHaveBeenCalledTimes(2);
  });

  it("that throws is reported once, and loses neither the write nor the server's value", async () => {
    const { ref, append, confirm, answer, errors } = await start();
    const apply = () => JSON.parse('{');
    const handle = append(ref, { optimistic: { target: ref, apply } }).run('1');
    expect(ref.value()).toBe('a');
    await confirm();
    expect(ref.value()).toBe('a');
    await answer('A1');
    expect([await handle, ref.value(), errors]).toEqual([
      'saved',
      'A1',
      [jasmine.any(SyntaxError)],
    ]);
  });
});
