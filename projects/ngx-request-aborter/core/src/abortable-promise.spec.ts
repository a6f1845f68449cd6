import { AbortablePromise, AbortError, TimeoutError, toAbortable } from 'ngx-request-aborter/core';
import { nextTask, reasonOf } from '../../testing/promises';
import { unhandledRejectionsOf } from '../../testing/unhandled-rejections';

function work<T = unknown>(signal?: AbortSignal) {
  const parts: any = {};
  const promise = new AbortablePromise<T>((resolve, reject, own) => {
    Object.assign(parts, { resolve, reject, signal: own });
  }, signal);
  return { ...parts, promise } as {
    promise: AbortablePromise<T>;
    resolve;
    reject;
    signal: AbortSignal;
  };
}

describe('AbortablePromise', () => {
  it('is a Promise whose executor gets a real signal', async () => {
    const { promise, resolve, signal } = work();
    expect(promise).toBeInstanceOf(Promise);
    expect(new Request('/', { signal }).signal.aborted).toBeFalse();
    resolve(1);
    expect(await promise).toBe(1);
  });

  it('gives a signal to an executor with rest parameters, and to any through newWithSignal', () => {
    const signals: unknown[] = [];
    new AbortablePromise((...args) => signals.push(args[2]));
    AbortablePromise.newWithSignal((_, ...rest) => signals.push(rest[1]));
    expect(signals).toEqual([jasmine.any(AbortSignal), jasmine.any(AbortSignal)]);
  });

  it('rejects with an AbortError, or with the reason as given', async () => {
    for (const reason of [undefined, 0, '', null, false]) {
      const { promise, signal } = work();
      promise.abort(reason);
      promise.abort('again');
      expect(await reasonOf(promise)).toEqual(
        reason === undefined ? jasmine.any(AbortError) : reason,
      );
      expect(signal.reason).toBe(await reasonOf(promise));
    }
  });

  it('ignores an abort after settling', async () => {
    const { promise, resolve, signal } = work();
    resolve(1);
    promise.abort();
    expect([await promise, signal.aborted]).toEqual([1, false]);
  });

  it('rejects when the executor throws', async () => {
    const thrower = () => {
      throw 'boom';
    };
    expect(await reasonOf(new AbortablePromise(thrower))).toBe('boom');
  });

  it('aborts at once while it follows a native promise', async () => {
    const promise = new AbortablePromise((resolve) => resolve(new Promise(() => undefined)));
    promise.abort('stop');
    expect(await reasonOf(promise)).toBe('stop');
  });

  describe('with triggers', () => {
    it("rejects with the first signal's reason, and fires only its own signal", async () => {
      const [first, second] = [new AbortController(), new AbortController()];
      const { promise, signal } = work(first.signal);
      expect(promise.listen(second.signal)).toBe(promise);
      second.abort('second');
      expect(await reasonOf(promise)).toBe('second');
      expect([signal.aborted, first.signal.aborted]).toEqual([true, false]);
    });

    it('starts no work under a signal that has fired', async () => {
      const executor = jasmine.createSpy();
      expect(await reasonOf(new AbortablePromise(executor, AbortSignal.abort('early')))).toBe(
        'early',
      );
      expect(executor).not.toHaveBeenCalled();
    });

    it('removes its listener however it settles', () => {
      const { signal } = new AbortController();
      const add = spyOn(signal, 'addEventListener').and.callThrough();
      const remove = spyOn(signal, 'removeEventListener').and.callThrough();
      work(signal).resolve(1);
      work(signal).promise.abort();
      const failing = work(signal);
      failing.promise.catch(() => undefined);
      failing.reject('failed');
      failing.promise.listen(signal);
      expect(add).toHaveBeenCalledTimes(3);
      expect(remove.calls.allArgs()).toEqual(add.calls.allArgs());
    });
  });

  describe('in a chain', () => {
    it('aborts the source, and the rejection flows through catch and finally', async () => {
      const { promise, signal } = work();
      const steps: unknown[] = [];
      const end = promise
        .then(() => steps.push('then'))
        .finally(() => steps.push('finally'))
        .catch((reason) => `caught ${reason}`);
      end.abort('it');
      expect(signal.aborted).toBeTrue();
      expect([await end, steps]).toEqual(['caught it', ['finally']]);
    });

    it('aborts the abortable that a callback returned', async () => {
      const abort = jasmine.createSpy();
      const own = work();
      for (const step of [own.promise, toAbortable(new Promise(() => undefined), abort)]) {
        const end = AbortablePromise.resolve()
          .then(() => step)
          .then();
        await nextTask();
        end.abort('stop');
        expect(await reasonOf(end)).toBe('stop');
      }
      expect(own.signal.reason).toBe('stop');
      expect(abort).toHaveBeenCalledOnceWith('stop');
    });

    it('loses no abort that comes between two steps', async () => {
      const [next, cleanUp] = [jasmine.createSpy(), jasmine.createSpy()];
      const end = AbortablePromise.resolve(1).then(next).finally(cleanUp);
      end.abort('stop');
      expect(await reasonOf(end)).toBe('stop');
      expect(next).not.toHaveBeenCalled();
      expect(cleanUp).toHaveBeenCalledTimes(1);
    });

    it('loses no abort that comes from inside a callback', async () => {
      const step = work();
      const end = AbortablePromise.resolve().then(() => {
        end.abort('stop');
        return step.promise;
      });
      expect([await reasonOf(end), step.signal.reason]).toEqual(['stop', 'stop']);
    });

    it('waits for what finally returns, and keeps the value', async () => {
      const cleanUp = work();
      const done = jasmine.createSpy();
      AbortablePromise.resolve(1)
        .finally(() => cleanUp.promise)
        .then(done);
      await nextTask();
      expect(done).not.toHaveBeenCalled();
      cleanUp.resolve(2);
      await nextTask();
      expect(done).toHaveBeenCalledOnceWith(1);
    });

    it('aborts 10,000 links without overflowing the stack', async () => {
      const { promise, signal } = work();
      let end = promise;
      for (let i = 0; i < 10_000; i++) end = end.then((value) => value);
      end.abort('stop');
      expect([signal.aborted, await reasonOf(end)]).toEqual([true, 'stop']);
    });

    it('aborts a ring of promises that wait for each other', async () => {
      const first = AbortablePromise.resolve().then(() => second);
      const second = first.then();
      await nextTask();
      second.abort('stop');
      expect([await reasonOf(first), await reasonOf(second)]).toEqual(['stop', 'stop']);
    });
  });

  describe('statics', () => {
    it('return an abortable as it is, and wrap anything else', async () => {
      const { promise } = work();
      for (const name of ['from', 'resolve', 'fromWithSignal', 'resolveWithSignal']) {
        expect(AbortablePromise[name](promise)).toBe(promise);
        expect(await AbortablePromise[name](Promise.resolve(1))).toBe(1);
        expect(await reasonOf(AbortablePromise[name](1, AbortSignal.abort('early')))).toBe('early');
      }
      expect(await AbortablePromise.new((resolve) => resolve(2))).toBe(2);
      expect(await reasonOf(AbortablePromise.reject('no'))).toBe('no');
    });

    it('combine as Promise does, with tuples typed', async () => {
      const one = AbortablePromise.resolve(1);
      const pair: [number, string] = await AbortablePromise.all([one, 'b']);
      const [settled] = await AbortablePromise.allSettled([one, 'b']);
      const first: number | string = await AbortablePromise.any([AbortablePromise.reject(), one]);
      expect([pair, settled, first]).toEqual([[1, 'b'], { status: 'fulfilled', value: 1 }, 1]);
      expect(await AbortablePromise.race(new Set([one]))).toBe(1);
      expect(await reasonOf(AbortablePromise.all(7 as never))).toBeInstanceOf(TypeError);
    });

    for (const name of ['all', 'allSettled', 'any', 'race'].flatMap((n) => [n, `${n}WithSignal`])) {
      it(`${name} aborts its pending inputs, by hand or by signal`, async () => {
        const [a, b, c] = [work(), work(), work()];
        const byHand = AbortablePromise[name]([a.promise, b.promise, new Promise(() => undefined)]);
        byHand.abort('hand');
        const bySignal = AbortablePromise[name]([c.promise], AbortSignal.abort('signal'));
        expect([await reasonOf(byHand), await reasonOf(bySignal)]).toEqual(['hand', 'signal']);
        expect([a, b, c].map(({ signal }) => signal.reason)).toEqual(['hand', 'hand', 'signal']);
      });
    }

    it('abort nothing when a race is won or an all fails', async () => {
      const other = work();
      await AbortablePromise.race([other.promise, 1]);
      await reasonOf(AbortablePromise.all([other.promise, Promise.reject('failed')]));
      expect(other.signal.aborted).toBeFalse();
    });
  });

  describe('left unhandled', () => {
    const rethrow = (reason) => {
      throw reason;
    };
    const derivations = [
      (source) => source,
      (source) => source.then(() => 1).finally(() => undefined),
      (source) => source.catch(rethrow),
      (source) => source.catch((reason) => Promise.reject(reason)),
      (source) => AbortablePromise.resolve().then(() => source),
      (source) => AbortablePromise.all([source]).then(),
      (source) => AbortablePromise.race([source]),
    ];

    it('reports no abort, whatever its reason', async () => {
      const reported = await unhandledRejectionsOf(() => {
        for (const derive of [...derivations, (source) => AbortablePromise.any([source])]) {
          for (const reason of [undefined, 0, new Error('mine')]) {
            const { promise } = work();
            derive(promise);
            promise.abort(reason);
          }
        }
      });
      expect(reported).toEqual([]);
    });

    it('reports any other rejection once', async () => {
      const error = new Error('failed');
      const reported = await unhandledRejectionsOf(() => {
        for (const derive of derivations) {
          const { promise, reject } = work();
          derive(promise);
          promise.listen(new AbortController().signal);
          queueMicrotask(() => reject(error));
        }
      });
      expect(reported).toEqual(derivations.map(() => error));
    });

    it('reports a timeout, and a new error thrown while handling an abort', async () => {
      const [timeout, error] = [new TimeoutError(), new Error('in catch')];
      const reported = await unhandledRejectionsOf(() => {
        work().promise.abort(timeout);
        work()
          .promise.catch(() => rethrow(error))
          .abort();
      });
      expect(reported).toEqual([timeout, error]);
    });
  });
});
