import { isAbortError } from 'ngx-request-aborter/core';

const BODY_READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const;

/**
 * WebKit fails an aborted `fetch`, and Firefox the reading of its body, with an error of its own in
 * place of the signal's reason, and nothing in that error leads to the signal. So `fetch` is wrapped
 * there, to note in `reasons` what each such error stands for. Callers get the same errors.
 * Returns a function that undoes it.
 */
export function traceFetchAborts(window: Window, reasons: WeakMap<object, unknown>): () => void {
  const { fetch } = window;
  const traced: typeof fetch = (...args) => {
    const reply = fetch.apply(window, args);
    const signal = args[1]?.signal ?? (args[0] as Request | undefined)?.signal;
    const note = (error: unknown): never => {
      if (isAbortError(error) && signal?.aborted && error !== signal.reason)
        reasons.set(error, signal.reason);
      throw error;
    };
    const traceBody = (response: Response) => {
      for (const name of BODY_READERS) {
        const read: () => Promise<unknown> = response[name];
        const value = () => read.call(response).catch(note);
        if (name in response) {
          Object.defineProperty(response, name, { value, writable: true, configurable: true });
        }
      }
      return response;
    };
    return signal ? reply.then(traceBody, note) : reply;
  };
  // Their errors tell these two engines from Chromium.
  if (['line', 'lineNumber'].some((key) => key in new Error())) window.fetch = traced;
  return () => void (window.fetch === traced && (window.fetch = fetch));
}
