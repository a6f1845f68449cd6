import { HttpClient, provideHttpClient } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { typed } from 'ngx-request-aborter';
import { createStream } from 'ngx-request-aborter/stream';
import { type Contenders, type Sampler, verify } from './contender';
import { ngAdd } from './start-app';

interface Line {
  n: number;
}

/** Gives each line to `use`, and waits if that returns a promise. */
type Reader = (url: string, use: (line: Line) => Promise<void> | undefined) => Promise<void>;

interface Input {
  /** Without it, the read that has paused goes on. */
  url?: string;
  lines: number;
  /** Makes the consumer slow, and pauses it after so many lines, for a look at the heap. */
  pauseAt?: number;
}

const LINES_PER_NAP = 1000;
const NAP_MS = 5;

function sampler(read: Reader): Sampler {
  let input: Input;
  let stopped: { resolve: () => void; reject: (error: unknown) => void };
  let resume: () => void;
  let count = 0;
  const use = ({ n }: Line): Promise<void> | undefined => {
    verify('The next line', n, count++);
    if (count === input.pauseAt) {
      stopped.resolve();
      return new Promise((resolve) => (resume = resolve));
    }
    if (!input.pauseAt || count % LINES_PER_NAP) return undefined;
    return new Promise((resolve) => setTimeout(resolve, NAP_MS));
  };

  return async (given: Input) => {
    input = given;
    const start = performance.now();
    await new Promise<void>((resolve, reject) => {
      stopped = { resolve, reject };
      if (!given.url) return resume();
      count = 0;
      read(given.url, use).then(
        () => stopped.resolve(),
        (error: unknown) => stopped.reject(error),
      );
    });
    verify('Lines read', count, Math.min(given.pauseAt ?? Infinity, given.lines));
    return { ms: performance.now() - start };
  };
}

export const stream: Contenders = {
  async createStream() {
    const { injector } = await createApplication({ providers: [provideRouter([]), ...ngAdd()] });
    return sampler(async (url, use) => {
      const log = runInInjectionContext(injector, () =>
        createStream({ url, format: 'ndjson', schema: typed<Line>() }),
      );
      for await (const line of log.open()) {
        const pause = use(line);
        if (pause) await pause;
      }
    });
  },

  'fetch, by hand': () =>
    sampler(async (url, use) => {
      const reader = (await fetch(url)).body!.getReader();
      const decoder = new TextDecoder();
      let rest = '';
      for (let chunk; (chunk = (await reader.read()).value);) {
        const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
        rest = lines.pop()!;
        for (const line of lines) {
          const pause = use(JSON.parse(line));
          if (pause) await pause;
        }
      }
    }),

  async 'HttpClient, partialText'() {
    const { injector } = await createApplication({ providers: [provideHttpClient()] });
    const http = injector.get(HttpClient);
    return sampler((url, use) => {
      let position = 0;
      return http
        .get(url, { observe: 'events', responseType: 'text', reportProgress: true })
        .forEach((event) => {
          const text = 'partialText' in event ? event.partialText : 'body' in event && event.body;
          if (!text) return;
          const lines = text.slice(position).split('\n');
          position = text.length - lines.pop()!.length;
          for (const line of lines) void use(JSON.parse(line));
        });
    });
  },
};
