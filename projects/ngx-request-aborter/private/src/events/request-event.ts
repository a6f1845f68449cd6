/** Something that happened to a request. */
export interface RequestEvent {
  /**
   * A call has one `'start'`, then one of `'done'`, `'error'` and `'abort'`. These may come
   * between, and more may be added:
   *
   * - `'queue'` and `'send'`: it waits for its turn, and has finished waiting.
   * - `'retry'`: it failed, and is tried again.
   * - `'cache-hit'` and `'join'`: it is answered by the cache, or shares a running request.
   * - `'handover'`: it is ending, and its request is kept open for the next page.
   * - `'yield'`: it lets the next page's requests go first.
   * - `'answer-held'`: it has its answer, but waits for an older read.
   * - `'poll'`: a job polls. After a job's end come `'cancel'`, and then `'cancel-done'` or
   *   `'cancel-error'`.
   */
  readonly type:
    | 'start'
    | 'done'
    | 'error'
    | 'abort'
    | 'queue'
    | 'send'
    | 'retry'
    | 'cache-hit'
    | 'join'
    | 'handover'
    | 'yield'
    | 'answer-held'
    | 'poll'
    | 'cancel'
    | 'cancel-done'
    | 'cancel-error'
    | (string & NonNullable<unknown>);
  /** The same for all events of one call. */
  readonly id: number;
  /** The HTTP method, in upper case, or `'TASK'` or `'JOB'`. */
  readonly method: string;
  /** The URL with its query; the template if no URL could be built; the name of a task or a job. */
  readonly url: string;
  /** The owner's name: `'app'`, a route's path, a component's tag, `'navigation'` or `'custom'`. */
  readonly owner: string;
  /** As `Date.now()` gives it. */
  readonly time: number;
  /** Why the call was aborted. */
  readonly reason?: unknown;
  /** Why the call failed, or a job's cancel. An `'error'` comes once for each call, after its retries. */
  readonly error?: unknown;
}
