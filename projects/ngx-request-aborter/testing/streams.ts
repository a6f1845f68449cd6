import { type EnvironmentInjector, type Injector, runInInjectionContext } from '@angular/core';
import { createStream } from 'ngx-request-aborter/stream';

/** A stream whose requests are named by their path. */
export function streamIn(injector: Injector | EnvironmentInjector, config: object = {}): any {
  return runInInjectionContext(injector, () =>
    createStream({ url: '/:name', format: 'ndjson', ...config }),
  );
}

/** Reads to the end, and gives the items and the error, if there was one. */
export async function drain(stream: AsyncIterable<any>): Promise<{ items: any[]; error?: any }> {
  const items: any[] = [];
  try {
    for await (const item of stream) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

/** A function that gives the next item. */
export function stepThrough(stream: AsyncIterable<any>): () => Promise<any> {
  const iterator = stream[Symbol.asyncIterator]();
  return async () => (await iterator.next()).value;
}
