import { HttpClient, HttpErrorResponse, provideHttpClient } from '@angular/common/http';
import { runInInjectionContext } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { ResponseValidationError } from 'ngx-request-aborter';
import { createStream } from 'ngx-request-aborter/stream';
import { firstValueFrom } from 'rxjs';
import { type Contenders, verify } from '../contender';
import { ngAdd } from '../start-app';

const failureOf = (work: Promise<unknown>) => work.catch((error: unknown) => error);

/** Returns what opens a stream of events, and gives its error. */
async function startStreams() {
  const { injector } = await createApplication({ providers: [provideRouter([]), ...ngAdd()] });
  return (url: string, maxItemSize?: number) => {
    const feed = runInInjectionContext(injector, () =>
      createStream({ url, format: 'sse', maxItemSize }),
    );
    return failureOf(feed.open()[Symbol.asyncIterator]().next());
  };
}

const LINES_IN_CHUNK = 8000;
const CHUNK = new TextEncoder().encode('data: x\n'.repeat(LINES_IN_CHUNK));
/** Each line adds its character and a line break. */
const DATA_IN_CHUNK = 2 * LINES_IN_CHUNK;

/**
 * A sample with a `size` pauses when the event has that much data, for a look at the heap. One
 * without goes on until the event is refused. `fetch` is replaced, since a real server could not
 * tell how far the page has read.
 */
export const endlessEvent: Contenders = {
  async ours() {
    const open = await startStreams();
    let isRefused: Promise<boolean>;
    let resume: () => void;
    return async ({ size }: { size?: number }) => {
      if (!size) {
        resume();
        verify('Refused', await isRefused, true);
        return {};
      }
      const isPaused = await new Promise((resolve) => {
        let sent = 0;
        const pull = async (controller: ReadableStreamDefaultController) => {
          if (sent === size) {
            resolve(true);
            await new Promise<void>((resolve) => (resume = resolve));
          }
          sent += DATA_IN_CHUNK;
          controller.enqueue(CHUNK);
        };
        window.fetch = async () => new Response(new ReadableStream({ pull }, { highWaterMark: 0 }));
        // The error is not kept, as its stack would keep the event alive into the next sample.
        isRefused = open('/api/feed', size)
          .then((error) => error instanceof ResponseValidationError)
          .finally(() => resolve(false));
      });
      verify('Read up to maxItemSize', isPaused, true);
      return {};
    };
  },
};

function untilError(fail: (url: string) => Promise<unknown>) {
  return async ({ url }: { url: string }) => {
    const start = performance.now();
    const error = await fail(url);
    const ms = performance.now() - start;
    verify('Status', error instanceof HttpErrorResponse && error.status, 500);
    return { ms };
  };
}

export const longFailure: Contenders = {
  'a stream': async () => untilError(await startStreams()),
  async 'bare HttpClient'() {
    const { injector } = await createApplication({ providers: [provideHttpClient()] });
    const http = injector.get(HttpClient);
    return untilError((url) => failureOf(firstValueFrom(http.get(url, { responseType: 'text' }))));
  },
};
