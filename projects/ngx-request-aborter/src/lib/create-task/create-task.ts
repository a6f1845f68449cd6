import { assertInInjectionContext, inject } from '@angular/core';
import {
  checkOption,
  createTaskView,
  injectSite,
  isBoolean,
  OwnerTree,
  type Rule,
  type TaskArguments,
  type TaskOptions,
  taskRules,
  toChecked,
} from 'ngx-request-aborter/private';
import type { Observable } from 'rxjs';
import type { OutstandingCalls, RequestAction } from '../create-resource/call-types';
import { FunctionRun } from './function-run';

const SAFE: Rule = {
  expects: 'true if the work only reads, or false if it writes',
  test: isBoolean,
};
const CONFIG_RULES = /* @__PURE__ */ taskRules({ name: 'string', safe: SAFE, run: 'function' });
const VIEW_RULES = /* @__PURE__ */ taskRules();

/** The config of `createTask`. */
export interface TaskConfig<Input, Result> extends TaskOptions {
  /**
   * Its name in events, errors and the inspector.
   *
   * @defaultValue `'task'`
   */
  name?: string;
  /** Whether the work only reads. If so, it is aborted with its owner and by `abortReads()`. */
  safe: boolean;
  /**
   * Does the work. An observable gives its first value, and an abort unsubscribes from it. The
   * signal fires at an abort and at a timeout.
   *
   * - It is not called if the owner has already gone.
   * - An observable that ends with no value rejects the handle.
   * - A handle that it returns is aborted with the task, unless that is a read with `scope: 'app'`
   *   or `abortOnLeave: false`.
   * - A call that it makes keeps its own owner, and counts as pending beside the task. If that
   *   owner aborts it, the task is aborted too. So a read inside a task that must go on, as for an
   *   upload's URL, needs `abortOnLeave: false`.
   * - A live `requestResource` learns only of the reads that it makes at once, not after an `await`
   *   or a wait in the queue.
   */
  run: (
    input: Input,
    context: { readonly signal: AbortSignal },
  ) => PromiseLike<Result> | Observable<Result>;
}

/** What `createTask` returns: some work, and its runs that are pending. */
export interface TaskRequester<Input = void, Result = unknown> extends OutstandingCalls {
  /** Starts a run. It never throws: all that goes wrong rejects the handle. */
  readonly execute: RequestAction<TaskArguments<Input>, Result>;
  /** A view with these options changed. Its runs also count as this one's. */
  with(options: TaskOptions): TaskRequester<Input, Result>;
}

/**
 * Gives any work an owner, such as an SDK's request or a method of your own service. A run is a call
 * like a resource's: it has a handle, counts as pending and has events. It needs an injection
 * context, and throws if the config is bad.
 *
 * @example
 * ```ts
 * const search = createTask({
 *   name: 'search',
 *   safe: true,
 *   overlap: 'latest',
 *   run: (text: string, { signal }) => fetch(`/search?${new URLSearchParams({ text })}`, { signal }),
 * });
 * const response = await search.execute('disk');
 * ```
 */
export function createTask<Input = void, Result = unknown>(
  config: TaskConfig<Input, Result>,
): TaskRequester<Input, Result>;
export function createTask(config: TaskConfig<unknown, unknown>): object {
  assertInInjectionContext(createTask);
  const where = 'createTask';
  const { name = 'task', run, ...own } = toChecked(config, where, CONFIG_RULES);
  checkOption(own.safe, where, 'safe', SAFE);
  checkOption(run, where, 'run', 'function');
  return createTaskView(
    'task',
    injectSite(inject(OwnerTree), name),
    { own, viewRules: VIEW_RULES },
    (settings, list, input) => new FunctionRun(settings, list, run, input),
  );
}
