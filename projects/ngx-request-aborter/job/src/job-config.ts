import type { HttpResponse } from '@angular/common/http';
import type { RequestOptions, StandardSchema, TaskOptions } from 'ngx-request-aborter';
import type { Params } from 'ngx-request-aborter/private';

/** One request of a job: a URL to GET, or its parts. */
export type JobRequest =
  | string
  | {
      /** With `params`, a template as on a resource. Without, it is sent as it is. */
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

/** Options of a job or a view of one. `timeout` is for the whole run. */
export interface JobOptions
  extends TaskOptions, Pick<RequestOptions, 'headers' | 'baseUrl' | 'withCredentials'> {
  /**
   * Milliseconds from one poll's start to the next. Default: a fifth of the job's age, between 50 ms
   * and 2 s. A reply's `Retry-After` takes its place.
   */
  pollEvery?: number;
}

/** The config of `createJob`. */
export interface JobConfig<Input, Reply, Result = Reply> extends JobOptions {
  /** Its name in events, errors and the inspector. Default: the URL that starts it. */
  name?: string;
  /** A job is always a read. One that must outlive its page says `abortOnLeave: false`. */
  safe?: true;
  /** Describes each reply: `typed<T>()` for the type alone, or a Standard Schema to check it. */
  schema?: StandardSchema<Reply>;
  /** The request that starts the job. It is never repeated. */
  start: (input: Input, context: JobContext<NoInfer<Input>>) => JobRequest;
  /** The next request, or nothing if the job is done. Without it, the job is done after `start`. */
  poll?: (reply: Reply, context: JobContext<NoInfer<Input>>) => JobRequest | null | undefined;
  /**
   * The request that stops the job. It gets the last reply, or `undefined` if there is none yet. If
   * it then gives nothing, `start` runs on, and it is asked again with the reply to that.
   */
  cancel: (
    reply: Reply | undefined,
    context: JobContext<NoInfer<Input>>,
  ) => JobRequest | null | undefined;
  /** Makes the result of all the replies. Without it, the result is the last reply. */
  reduce?: (soFar: Result | undefined, reply: Reply) => Result;
}
