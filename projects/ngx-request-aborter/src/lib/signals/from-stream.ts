import { linkedSignal, type Signal } from '@angular/core';
import { isAbortError } from 'ngx-request-aborter/core';
import { aborted, failed, type Loaded, succeeded } from './loaded';

/** Reads what a `stream` function gave. An item that is an abort leaves the value that was shown. */
export function fromStream<T>(
  items: unknown,
  wasAborted: (error: unknown) => boolean,
): Signal<Loaded<T>> {
  return linkedSignal<{ value?: T; error?: unknown }, Loaded<T>>({
    source: () => (items as Signal<object> | undefined)?.() ?? {},
    computation: ({ value, error }, shown) => {
      if (error === undefined) return succeeded(value as T);
      return isAbortError(error) || wasAborted(error) ? aborted(shown?.value) : failed(error);
    },
  });
}
