import { AbortablePromise, AbortError } from 'ngx-request-aborter/core';
import {
  abortExcept,
  type ActionSettings,
  isThenable,
  type RequestList,
  show,
  TaskRun,
  type TrackedRequest,
} from 'ngx-request-aborter/private';
import {
  firstValueFrom,
  fromEvent,
  isObservable,
  type Observable,
  takeUntil,
  throwIfEmpty,
} from 'rxjs';

export type Work = (input: unknown, context: { readonly signal: AbortSignal }) => unknown;

/** One run of a task's `run` function. */
export class FunctionRun extends TaskRun {
  readonly #call: (signal: AbortSignal) => unknown;

  constructor(
    settings: ActionSettings,
    list: RequestList<TrackedRequest>,
    run: Work,
    input: unknown,
  ) {
    super(settings, list);
    this.#call = (signal) => run(input, { signal });
  }

  protected override work(signal: AbortSignal): PromiseLike<unknown> {
    const result = this.#call(signal);
    if (result instanceof AbortablePromise) return abortedBy(signal, result);
    if (isThenable(result)) return result;
    if (isObservable(result)) return this.#firstValue(result, signal);
    throw new TypeError(
      `The task "${this.url}": "run" must return a promise or an observable, but gave ${show(result)}.`,
    );
  }

  #firstValue(source: Observable<unknown>, signal: AbortSignal): Promise<unknown> {
    if (signal.aborted) return Promise.reject(signal.reason);
    const { aborts } = this.tree.events;
    const since = aborts.mark;
    const noValue = (): Error => {
      const message = `The task "${this.url}": its observable ended with no value.`;
      // That is how a read ends when it is aborted.
      return aborts.mark > since
        ? new AbortError(message)
        : new Error(`${message} Emit one, or throw.`);
    };
    return firstValueFrom(
      source.pipe(takeUntil(fromEvent(signal, 'abort')), throwIfEmpty(noValue)),
    );
  }
}

/** A read that is the app's, or must outlive its owner, may have other takers, and so goes on. */
function abortedBy(signal: AbortSignal, promise: AbortablePromise<unknown>): PromiseLike<unknown> {
  const abort = (): void =>
    abortExcept(
      promise,
      signal.reason,
      (request) => request.settings.isRead && !request.isStoppable,
    );
  if (signal.aborted) abort();
  else signal.addEventListener('abort', abort);
  return promise;
}
