import {
  AbortablePromise,
  AbortError,
  createMagicAborter,
  toAbortable,
} from 'ngx-request-aborter/core';

describe('MagicAborter', () => {
  let log: unknown[];
  beforeEach(() => (log = []));
  const operation = (name: unknown) => toAbortable({}, () => log.push(name));

  it('aborts in order: onAbort, operations, children depth first, onAborted', () => {
    const [grandchild, second] = [createMagicAborter(), createMagicAborter()];
    const first = createMagicAborter({ children: [grandchild] });
    const root = createMagicAborter({ children: [first, second] });
    for (const [name, aborter] of Object.entries({ root, first, grandchild, second })) {
      aborter.onAborted(() => log.push(`/${name}`));
      aborter.collect(operation(`${name}1`));
      aborter.onAbort(() => log.push(name));
    }
    root.collect(operation('root2'));
    root.abort();
    expect(log.join(' ')).toBe(
      'root root1 root2 first first1 grandchild grandchild1 /grandchild /first second second1 /second /root',
    );
  });

  it('gives the whole tree one reason', () => {
    const child = createMagicAborter();
    const root = createMagicAborter({ children: [child] });
    for (const reason of [undefined, 0]) {
      for (const aborter of [root, child]) aborter.collect({ abort: (given) => log.push(given) });
      root.abort(reason);
    }
    expect(log).toEqual([jasmine.any(AbortError), log[0], 0, 0]);
    expect(log[1]).toBe(log[0]);
  });

  it('clears its operations, and keeps its children and listeners', () => {
    const child = createMagicAborter();
    const root = createMagicAborter({ children: [child] });
    const remove = root.onAbort(() => log.push('listener'));
    root.collect(operation('a'));
    root.abort();
    root.abort();
    child.collect(operation('b'));
    root.abort();
    remove();
    root.collect(operation('c'));
    root.abort();
    expect(log).toEqual(['listener', 'a', 'listener', 'b', 'c']);
  });

  it('is aborted when it and all its children are', () => {
    const child = createMagicAborter();
    const root = createMagicAborter({ children: [child] });
    const steps = [
      () => child.abort(),
      () => root.abort(),
      () => child.collect(operation('a')),
      () => child.abort(),
      () => child.signal,
      () => root.removeChildAborter(child),
      () => root.removeChildAborter(child),
      () => root.addChildAborter(child),
    ];
    expect(steps.map((step) => (step(), root.aborted))).toEqual([
      false,
      true,
      false,
      true,
      false,
      true,
      true,
      false,
    ]);
  });

  it('forgets what is released, also in mid-abort', () => {
    const aborter = createMagicAborter();
    const [early, late] = [operation('early'), operation('late')];
    aborter.collect({ abort: () => aborter.release(late) });
    [early, late, operation('kept')].forEach((each) => aborter.collect(each));
    aborter.release(early);
    aborter.abort();
    expect(log).toEqual(['kept']);
  });

  it('releases an AbortablePromise when it settles', () => {
    const aborter = createMagicAborter();
    let resolve;
    const promises = [
      new AbortablePromise((given) => (resolve = given)),
      AbortablePromise.resolve(),
    ];
    const spies = promises.map((promise) => spyOn(aborter.collect(promise), 'abort'));
    resolve();
    aborter.abort();
    spies.forEach((spy) => expect(spy).not.toHaveBeenCalled());
  });

  it('refuses a cycle, and what has no abort()', () => {
    const leaf = createMagicAborter();
    const root = createMagicAborter({ children: [createMagicAborter({ children: [leaf] })] });
    expect(() => leaf.addChildAborter(root)).toThrowError(/cycle/);
    expect(() => leaf.addChildAborter(leaf)).toThrowError(/cycle/);
    expect(() => leaf.collect(7 as never)).toThrowError(/toAbortable/);
    expect(() => toAbortable(7 as never, () => undefined)).toThrowError(/needs an object/);
  });

  it('is safe to re-enter, and keeps what is collected meanwhile for the next abort', () => {
    const aborter = createMagicAborter();
    aborter.onAborted(() => aborter.abort());
    aborter.collect({
      abort() {
        aborter.collect(operation('later'));
        aborter.abort();
      },
    });
    aborter.abort();
    expect([log.length, aborter.aborted]).toEqual([0, false]);
    aborter.abort();
    expect(log).toEqual(['later']);
  });

  it('lets nothing that throws stop the rest, and throws all errors at the end', () => {
    const fail = (error) => () => {
      throw error;
    };
    const child = createMagicAborter();
    const root = createMagicAborter({ children: [child] });
    root.onAbort(fail('listener'));
    root.collect({ abort: fail('operation') });
    child.collect(operation('ran'));
    expect(() => root.abort()).toThrowMatching(
      ({ errors }) => `${errors}` === 'listener,operation',
    );
    expect([log, root.aborted]).toEqual([['ran'], true]);
  });

  it('has a signal that fires at the next abort only', () => {
    const aborter = createMagicAborter();
    const first = aborter.signal;
    aborter.abort('one');
    const second = aborter.signal;
    expect([first.reason, second.aborted, aborter.aborted]).toEqual(['one', false, false]);
    aborter.abort('two');
    expect(second.reason).toBe('two');
  });

  it('aborts a tree 10,000 deep without overflowing the stack', () => {
    const root = createMagicAborter();
    let leaf = root;
    for (let i = 0; i < 10_000; i++) leaf.addChildAborter((leaf = createMagicAborter()));
    for (const name of ['first', 'second']) {
      leaf.collect(operation(name));
      root.abort();
    }
    expect([log, root.aborted]).toEqual([['first', 'second'], true]);
  });
});
