import {
  AbortControllerPlus,
  AbortError,
  AbortSignalPlus,
  isAbortError,
  isTimeoutError,
  TimeoutError,
} from 'ngx-request-aborter/core';
import { reasonOf } from '../../testing/promises';

describe('AbortError and TimeoutError', () => {
  it('are DOMExceptions with the standard names and messages', () => {
    const errors = [new AbortError(), new TimeoutError(), new AbortError('mine')];
    expect(errors.every((error) => error instanceof DOMException)).toBeTrue();
    expect(errors.map(String)).toEqual([
      'AbortError: This operation was aborted',
      'TimeoutError: The operation was aborted due to timeout',
      'AbortError: mine',
    ]);
    expect(new AbortError().kind).toBe('manual');
  });

  it("are told apart by name, the browser's own too", () => {
    const native = [AbortSignal.abort().reason, new DOMException('', 'TimeoutError')];
    const values = [new AbortError(), new TimeoutError(), ...native, null, 'AbortError'];
    expect(values.map(isAbortError)).toEqual([true, false, true, false, false, false]);
    expect(values.map(isTimeoutError)).toEqual([false, true, false, true, false, false]);
  });
});

describe('AbortSignalPlus', () => {
  beforeEach(() => jasmine.clock().install());
  afterEach(() => jasmine.clock().uninstall());

  it('is a real signal that fetch takes', async () => {
    const controller = new AbortControllerPlus();
    const reply = fetch('/context.html', { signal: controller.signal });
    controller.abort();
    expect(controller.signal).toBeInstanceOf(AbortSignalPlus);
    expect(controller.signal.controller).toBe(controller);
    const error = await reasonOf(reply);
    expect(controller.signal.reason).toBeInstanceOf(AbortError);
    expect(error.name).toBe('AbortError');

    // WebKit's fetch drops the reason of any signal.
    const native = new AbortController();
    const nativeReply = fetch('/context.html', { signal: native.signal });
    native.abort();
    const keepsReason = (await reasonOf(nativeReply)) === native.signal.reason;
    expect(error === controller.signal.reason).toBe(keepsReason);
  });

  it('fires with the controller that it wraps, in both directions', () => {
    const [a, b] = [new AbortController(), new AbortController()];
    new AbortControllerPlus(a).abort(0);
    const { signal } = new AbortControllerPlus(b);
    b.abort('native');
    expect([a.signal.reason, signal.reason]).toEqual([0, 'native']);
  });

  it('times out, counting from the last call', () => {
    const signal = AbortSignalPlus.timeout(100);
    jasmine.clock().tick(99);
    expect(signal.timeout(100)).toBe(signal);
    jasmine.clock().tick(99);
    expect([signal.aborted, signal.hasTimeout()]).toEqual([false, true]);
    jasmine.clock().tick(1);
    expect([signal.reason, signal.hasTimeout()]).toEqual([jasmine.any(TimeoutError), false]);
  });

  it('stops its timer when aborted', () => {
    const controller = new AbortController();
    const signal = AbortSignalPlus.timeout(100, controller);
    controller.abort();
    const lateAbort = spyOn(signal.controller, 'abort');
    jasmine.clock().tick(100);
    expect(lateAbort).not.toHaveBeenCalled();
    expect(signal.hasTimeout()).toBeFalse();
  });

  it('refuses a timeout that is no duration', () => {
    for (const ms of [-1, NaN]) expect(() => AbortSignalPlus.timeout(ms)).toThrowError(RangeError);
  });

  it('follows the first of several signals, and lets go of the others', () => {
    const [a, b] = [new AbortController(), new AbortController()];
    const remove = spyOn(a.signal, 'removeEventListener').and.callThrough();
    const signal = AbortSignalPlus.any([a.signal, b.signal]);
    b.abort('b');
    expect([signal.reason, a.signal.aborted]).toEqual(['b', false]);
    expect(remove).toHaveBeenCalledTimes(1);
    expect(AbortSignalPlus.one(b.signal).reason).toBe('b');
  });

  it("does not take a followed signal's timer for its own", () => {
    expect(AbortSignalPlus.one(AbortSignalPlus.timeout(5)).hasTimeout()).toBeFalse();
  });

  it('turns a native timeout into a TimeoutError', async () => {
    const signal = AbortSignalPlus.from(AbortSignal.timeout(0));
    await new Promise((resolve) => signal.addEventListener('abort', resolve));
    expect(signal.reason).toBeInstanceOf(TimeoutError);
    expect(AbortSignalPlus.from(signal)).toBe(signal);
  });
});
