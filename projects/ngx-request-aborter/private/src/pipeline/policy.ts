import type { Observable } from 'rxjs';
import type { Rules } from '../checks/rules';
import type { RequestOptions } from '../options/request-options';
import type { RequestRecord } from './request-record';

/**
 * Runs the later policies and sends the request. Subscribe to the result at once, as they act when
 * they are called. Unsubscribing cancels the request.
 */
export type Next<Event> = (request: RequestRecord) => Observable<Event>;

/**
 * One step of a pipeline. It may pass the request on, hold it back or answer it, and knows nothing
 * of the other steps.
 *
 * @param restart - Runs the pipeline from its start, for a policy that makes a request of its own.
 */
export type Policy<Event> = (
  request: RequestRecord,
  next: Next<Event>,
  restart: Next<Event>,
) => Observable<Event>;

/** What holds for all the requests of one pipeline. */
export interface PipelineSetup {
  readonly options: Omit<RequestOptions, 'headers' | 'params'>;
  readonly isRead: boolean;
  /** The same object for all views of one action, to keep state or give a warning once. */
  readonly action: object;
}

export interface PolicyFactory<Event, Setup extends PipelineSetup> {
  /** The options that it reads. */
  readonly rules: Rules;
  /**
   * Returns `undefined` if these requests do not need the policy. It may `inject` from the app's
   * root.
   */
  create(setup: Setup): Policy<Event> | undefined;
}

/** The factory of a policy that knows nothing of HTTP, and so serves any kind of work. */
export interface GeneralPolicyFactory {
  readonly rules: Rules;
  create<Event>(setup: PipelineSetup): Policy<Event> | undefined;
}
