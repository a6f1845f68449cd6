import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { EnvironmentInjector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { requestAborterInterceptor, ResponseValidationError, typed } from 'ngx-request-aborter';
import { z } from 'zod';
import { nextTask } from '../../../testing/promises';
import { provideChangeDetection } from '../../../testing/set-up';
import { drain, stepThrough, streamIn } from '../../../testing/streams';

describe("A stream's bytes", () => {
  let chunks: Iterator<Uint8Array>;
  let contentType: string;
  const encode = (text: string) => new TextEncoder().encode(text);
  const open = (config: object) =>
    streamIn(TestBed.inject(EnvironmentInjector), config).open({ name: 'feed' });

  /** Reads `text`, which arrives cut at these places. */
  function read(config: object, text: string, cuts: number[] = []) {
    const bytes = encode(text);
    const places = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b)];
    chunks = places.map((place, index) => bytes.slice(place, places[index + 1])).values();
    return drain(open(config));
  }
  const everyByte = (text: string) => Array.from(encode(text).keys());

  beforeEach(() => {
    contentType = 'text/plain';
    TestBed.configureTestingModule({
      providers: [
        provideChangeDetection(),
        provideHttpClient(withInterceptors([requestAborterInterceptor()])),
      ],
    });
    // A real connection cannot be made to cut the bytes at a given place.
    spyOn(globalThis, 'fetch').and.callFake(async () => {
      const pull = (controller) => {
        const { done, value } = chunks.next();
        return done ? controller.close() : controller.enqueue(value);
      };
      const body = new ReadableStream({ pull }, { highWaterMark: 0 });
      return {
        ok: true,
        status: 200,
        headers: new Headers({ 'Content-Type': contentType }),
        body,
      } as any;
    });
  });

  describe('give the same items however they are cut', () => {
    const runs = { seed: 20_251, numRuns: 200 };
    const text = fc.string({ unit: fc.constantFrom(...'a :é€😀"{\u2028'), maxLength: 6 });
    const style = fc.record({
      bom: fc.constantFrom('', '\uFEFF'),
      newline: fc.constantFrom('\n', '\r', '\r\n'),
      lastNewlines: fc.nat(2),
      cuts: fc.array(fc.nat(), { maxLength: 40, size: 'max' }),
    });
    const write = (lines: string[], { bom, newline, lastNewlines }) =>
      bom + lines.join(newline) + newline.repeat(lastNewlines);

    it('as NDJSON', async () => {
      const value = fc.oneof(text, fc.nat(), fc.constant(null), fc.array(text));
      const lines = fc.array(fc.tuple(value, fc.array(fc.constantFrom('', ' '), { maxLength: 2 })));
      const property = fc.asyncProperty(lines, style, async (lines, style) => {
        const written = lines.flatMap(([value, blanks]) => [...blanks, JSON.stringify(value)]);
        const result = await read({}, write(written, style), style.cuts);
        return JSON.stringify(result) === JSON.stringify({ items: lines.map(([value]) => value) });
      });
      await expectAsync(fc.assert(property, runs)).toBeResolved();
    });

    it('as events', async () => {
      const event = fc.record({
        before: fc.array(fc.constantFrom('', ': ping', ':', 'retry: 5'), { maxLength: 3 }),
        type: fc.constantFrom(undefined, 'añadir'),
        id: fc.constantFrom(undefined, '1', '€2'),
        data: fc.array(text, { minLength: 1, maxLength: 3 }),
      });
      const property = fc.asyncProperty(fc.array(event), style, async (events, style) => {
        const written = events.flatMap(({ before, type, id, data }) => [
          '',
          ...before,
          ...(type ? [`event:${type}`] : []),
          ...data.map((line) => (line ? `data: ${line}` : 'data')),
          ...(id ? [`id: ${id}`] : []),
        ]);
        const items = events.map(({ type = 'message', data }, index) => ({
          event: type,
          data: data.join('\n'),
          id: events.slice(0, index + 1).findLast(({ id }) => id)?.id,
        }));
        const result = await read({ format: 'sse' }, write(written.slice(1), style), style.cuts);
        return JSON.stringify(result) === JSON.stringify({ items });
      });
      await expectAsync(fc.assert(property, runs)).toBeResolved();
    });

    it('as text', async () => {
      const property = fc.asyncProperty(fc.array(text), style, async (lines, style) => {
        const { items } = await read({ format: 'text' }, write(lines, style), style.cuts);
        return items.join('') === write(lines, { ...style, bom: '' }) && !items.includes('');
      });
      await expectAsync(fc.assert(property, runs)).toBeResolved();
    });
  });

  describe('fail after the good items, naming the bad one', () => {
    const slowly = z.number().refine(async (value) => value < 3);
    const sse = { format: 'sse', schema: typed() };
    const cases: [string, object, string, string][] = [
      ['a line that is not JSON', {}, '1\n\n2\n{oops\n4\n', 'not JSON'],
      ['a last line that is unfinished', {}, '1\n2\n{"a":', 'not JSON'],
      ['a line that fails its schema', { schema: z.number() }, '1\n2\n"3"\n4\n', 'number'],
      ['a line that fails an async schema', { schema: slowly }, '1\n2\n3\n', 'Invalid'],
      ['a line past the limit', { maxItemSize: 4 }, '1\n2   \n12345\n', 'maxItemSize'],
      ['a line past the limit in bytes', { maxItemSize: 4 }, '1\n2\n"€"\n', 'maxItemSize'],
      ['data that is not JSON', sse, 'data: 1\n\ndata: 2\n\ndata: [DONE]\n\n', 'not JSON'],
      [
        'data past the limit',
        { ...sse, maxItemSize: 4 },
        'data: 1\n\n: a long comment\ndata: 2   \n\ndata: [1\ndata: ,2\ndata: ]\n\n',
        'maxItemSize',
      ],
    ];
    for (const [title, config, text, problem] of cases) {
      it(`for ${title}`, async () => {
        for (const cuts of [[], everyByte(text)]) {
          const { items, error } = await read(config, text, cuts);
          expect(items.map((item) => item.data ?? item)).toEqual([1, 2]);
          expect(error).toBeInstanceOf(ResponseValidationError);
          expect(error.message).toContain('GET /:name (item 3)');
          expect(error.message).toContain(problem);
        }
      });
    }
  });

  for (const [format, text] of [
    ['ndjson', 'x'],
    ['sse', 'x'],
    ['sse', 'data: x\n'],
  ]) {
    it(`fail for an item of ${format} that is ${JSON.stringify(text)} without end`, async () => {
      chunks = { next: () => ({ value: encode(text.repeat(1000)) }) };
      const { error } = await drain(open({ format, maxItemSize: 100_000 }));
      expect(error.message).toContain('(item 1) is invalid: it is larger than 100000 bytes');
    });
  }

  it('fail for an item past 16 MiB by default', async () => {
    chunks = { next: () => ({ value: encode('x'.repeat(2 ** 20)) }) };
    const { error } = await drain(open({ format: 'ndjson' }));
    expect(error.message).toContain('(item 1) is invalid: it is larger than 16777216 bytes');
  });

  it('fail for a page, whatever type it claims', async () => {
    for (contentType of ['text/html; charset=utf-8', 'text/plain']) {
      for (const format of ['sse', 'ndjson']) {
        const { error } = await read({ format }, '<!doctype html>\n<title>Log in</title>');
        expect(error).toBeInstanceOf(ResponseValidationError);
      }
    }
  });

  it('give an event that ends in CR without waiting for more', async () => {
    let pulls = 0;
    chunks = { next: () => ({ value: encode(`data: ${++pulls}\r\rdata: more\r\r`) }) };
    const next = stepThrough(open({ format: 'sse' }));
    await next();
    expect([pulls, (await next()).data]).toEqual([1, 'more']);
    TestBed.resetTestingModule();
  });

  it('are not read while the consumer has items left', async () => {
    let pulls = 0;
    chunks = { next: () => ({ value: encode(`${++pulls}\n${pulls}\n`) }) };
    const next = stepThrough(open({}));
    expect([await next(), await next(), await next()]).toEqual([1, 1, 2]);
    await nextTask();
    await nextTask();
    expect(pulls).toBe(2);
  });
});
