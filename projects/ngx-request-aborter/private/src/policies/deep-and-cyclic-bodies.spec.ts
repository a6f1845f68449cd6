import { HttpResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { useCountedClock } from '../../../testing/counted-clock';
import { policyApp } from '../../../testing/policy-app';

describe('A body', () => {
  useCountedClock();
  beforeEach(() => localStorage.clear());
  afterEach(() => localStorage.clear());

  function answering(body: unknown, options: object) {
    TestBed.resetTestingModule();
    const reply = jasmine.createSpy().and.callFake(() => of(new HttpResponse({ body })));
    return { api: policyApp({ interceptors: [reply] }).items(options), reply };
  }

  describe('that is nested 200,000 deep', () => {
    const DEPTH = 200_000;
    let deep: any;
    beforeAll(() => {
      for (let level = 0; level < DEPTH; level += 2) deep = { in: deep ? [deep] : [] };
    });
    afterAll(() => (deep = undefined));

    /** The levels of `value` that are copies. Jasmine's own comparison would overflow the stack. */
    function copiedLevels(value: any): number {
      let levels = 0;
      for (let source = deep; value && value !== source; levels++) {
        [value, source] = [value.in ?? value[0], source.in ?? source[0]];
      }
      return levels;
    }

    for (const [options, requests] of [
      [{ cache: true }, 1],
      [{ cache: { storageMode: 'localStorage' } }, 1],
      [{ share: true }, 2],
    ] as const) {
      it(`is copied for each caller with ${JSON.stringify(options)}`, async () => {
        const { api, reply } = answering(deep, options);
        const levels = [copiedLevels(await api.get()), copiedLevels(await api.get())];
        expect([levels, reply.calls.count()]).toEqual([[DEPTH, DEPTH], requests]);
      });
    }

    it('is sent by a read or a write that may have to wait', async () => {
      const { api, reply } = answering({}, { cache: true });
      await api.with({ safe: true, retry: 1 }).save(deep);
      expect(copiedLevels(reply.calls.argsFor(0)[0].body)).toBe(DEPTH);
    });
  });

  /** An object that counts how often it is read. */
  function counted(reads: { count: number }, value: unknown) {
    const get = () => (reads.count++, value);
    return Object.defineProperty({}, 'value', { get, enumerable: true });
  }

  it('with a back-reference is read once for a cache hit', async () => {
    const reads = { count: 0 };
    const body: any = { rows: Array.from({ length: 500 }, (_, id) => counted(reads, id)) };
    body.rows[499].list = body;
    const { api } = answering(body, { cache: true });
    await api.get();
    reads.count = 0;
    const hit = await api.get();
    expect([reads.count, hit === body, hit.rows[499].list === hit]).toEqual([500, false, true]);
  });

  describe('in which 2 ** 24 paths lead to one part', () => {
    function start(cache: unknown) {
      const reads = { count: 0 };
      let body: any = counted(reads, 1);
      for (let level = 0; level < 24; level++) body = { left: body, right: body };
      return { reads, ...answering(body, { cache }) };
    }

    it('has that part copied once', async () => {
      const { api, reads } = start(true);
      const result = await api.get();
      expect([reads.count, result.left === result.right]).toEqual([1, true]);
    });

    it('is written out for storage no further than the budget', async () => {
      const { api, reads } = start({ storageMode: 'localStorage' });
      await api.get();
      expect([reads.count < 1_000_000, localStorage.length]).toEqual([true, 0]);
    });
  });
});
