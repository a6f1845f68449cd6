import type { HttpResponse } from '@angular/common/http';
import type { RequestOptions, StandardSchema, TaskOptions } from 'ngx-request-aborter';
import type { Params } from 'ngx-request-aborter/private';

/** One request of a job: a URL to GET, or its parts. */
export type JobRequest =
  | string
  | {
      /**
       * With `params`, a template as on a resource. Without, it is sent as it is, though `baseUrl`
       * still goes in front of one that has no host.
       */
      url: string;
      /** In any letter case. Default `'GET'`. */
      method?: string;
      /** Values for the placeholders. The rest go in the query. */
      params?: Params;
      /** Added to the job's own. */
      headers?: RequestOptions['headers'];
      /** Sent as a resource's body is. */
      body?: unknown;
    };

/** What a job's functions know of their run. */
export interface JobContext<Input> {
  /** A UUID for this run. A server that is sent it can cancel a job whose start has no reply yet. */
  readonly id: string;
  /** What `execute` was given. */
  readonly input: Input;
  /** The last response, as for its `Location` header. */
  readonly response: HttpResponse<unknown> | undefined;
}

/**
 * Options of a job or a view of one. `timeout` is for the whole run. With none, a job waits as long
 * as its server hangs.
 *
 * From `withDefaults`, its requests also get what shapes a request or a reply, such as `context`
 * and `transformResponse`. Default `params` go to `start` and to templates. The requests are never
 * cached, shared or made to yield, and they bypass the browser's cache.
 */
export interface JobOptions
  extends TaskOptions, Pick<RequestOptions, 'headers' | 'baseUrl' | 'withCredentials'> {
  /**
   * Milliseconds from one poll's start to the next, in a hidden tab too. By default it is a fifth
   * of the job's age, between 50 ms and 2 s. A reply's `Retry-After` takes its place.
   *
   * @defaultValue by the job's age
   */
  pollEvery?: number;
}

/** The config of `createJob`. */
export interface JobConfig<Input, Reply, Result = Reply> extends JobOptions {
  /**
   * Its name in events, errors and the inspector.
   *
   * @defaultValue the URL of `start`
   */
  name?: string;
  /**
   * A job is always a read. One that must outlive its page says `abortOnLeave: false`.
   *
   * @defaultValue `true`
   */
  safe?: true;
  /** Describes each reply: `typed<T>()` for the type alone, or a Standard Schema to check it. */
  schema?: StandardSchema<Reply>;
  /**
   * The request that starts the job. The library never repeats it, but Chromium may after a reset.
   * The run's `id` lets the server see that the two are one.
   */
  start: (input: Input, context: JobContext<NoInfer<Input>>) => JobRequest;
  /**
   * The next request, or nothing if the job is done. Without it, the job is done after `start`. A
   * poll is repeated up to five times after a temporary failure.
   */
  poll?: (reply: Reply, context: JobContext<NoInfer<Input>>) => JobRequest | null | undefined;
  /**
   * The request that stops the job. It gets the last reply, or `undefined` if there is none yet. If
   * it then gives nothing, `start` runs on, and it is asked again with the reply to that.
   *
   * - It goes at once, and the open request is closed. The handle does not wait for it, and
   *   `abortAndClear()` sends it before it returns.
   * - It is repeated up to five times, after a temporary failure or 10 s with no answer.
   * - 404, 409 and 410 count as done. A cancel that fails for good is an event and a warning in
   *   development, never an unhandled error.
   * - It does not wait for `withRequestLimit`, but a `start` that runs on keeps its slot. After a
   *   logout, the cancel that follows such a `start` has no token.
   */
  cancel: (
    reply: Reply | undefined,
    context: JobContext<NoInfer<Input>>,
  ) => JobRequest | null | undefined;
  /** Makes the result of all the replies. Without it, the result is the last reply. */
  reduce?: (soFar: Result | undefined, reply: Reply) => Result;
}
