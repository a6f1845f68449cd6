import { AbortablePromise } from 'ngx-request-aborter/core';
import {
  type ActionSettings,
  awaitedRequests,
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
    const where = `The task "${this.url}"`;
    if (result instanceof AbortablePromise) return abortedBy(signal, result);
    if (isThenable(result)) return result;
    if (isObservable(result)) return firstValue(result, signal, where);
    throw new TypeError(
      `${where}: "run" must return a promise or an observable, but gave ${show(result)}.`,
    );
  }
}

/** A read that is the app's, or must outlive its owner, may have other takers, and so goes on. */
function abortedBy(signal: AbortSignal, promise: AbortablePromise<unknown>): PromiseLike<unknown> {
  const isKept = ({ settings, isStoppable }: TrackedRequest) => settings.isRead && !isStoppable;
  const abort = (): void => {
    if (!awaitedRequests(promise).some(isKept)) promise.abort(signal.reason);
  };
  if (signal.aborted) abort();
  else signal.addEventListener('abort', abort);
  return promise;
}

function firstValue(
  source: Observable<unknown>,
  signal: AbortSignal,
  where: string,
): Promise<unknown> {
  if (signal.aborted) return Promise.reject(signal.reason);
  const noValue = () =>
    new Error(`${where}: its observable ended with no value. Emit one, or throw.`);
  return firstValueFrom(source.pipe(takeUntil(fromEvent(signal, 'abort')), throwIfEmpty(noValue)));
}
