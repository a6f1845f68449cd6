import { type HttpEvent, HttpEventType } from '@angular/common/http';
import type { Handler } from '../contract/policy';
import { findOwner } from '../owners/find-owner';
import type { OwnedRequest } from '../owners/owned-request';
import type { RequestList } from '../owners/request-list';
import { TrackedRequest } from '../owners/tracked-request';
import { copyResponse } from '../values/copy-response';
import { buildRequest, type CallRequest } from './build-request';
import type { CallSettings } from './call-settings';
import type { CallInput } from './check-arguments';
import { Handle } from './handle';
import { isThenable, readResponse } from './read-response';

/** One call of an action: it finds its owner, builds the request, runs it and settles the handle. */
export class Call extends TrackedRequest<CallSettings> {
  /** The handle sets these two. */
  declare resolve: (result: unknown) => void;
  declare reject: (error: unknown) => void;
  override readonly heldByOwner: Handle = new Handle(this);
  #isAnswered = false;

  constructor(settings: CallSettings, list: RequestList<OwnedRequest>) {
    const { tree, component } = settings.site;
    super(tree, list, settings, findOwner(tree, settings.scope, component));
  }

  override abort(reason?: unknown): void {
    this.heldByOwner.abort(reason);
  }

  override fail(error: unknown): void {
    this.reject(error);
  }

  /** Never throws: all that goes wrong rejects the handle, which it returns. */
  run(pipeline: Handler<CallRequest>, input: CallInput): Handle {
    let request: CallRequest | undefined;
    let refusal: unknown;
    try {
      request = buildRequest(this.settings, input, this);
    } catch (error) {
      refusal = error;
    }
    this.url = request?.url ?? this.settings.action.url;
    this.refused = !request;
    try {
      this.begin();
      if (!request) throw refusal;
      if (!this.ended) this.#send(pipeline, request);
    } catch (error) {
      this.reject(error);
    }
    return this.heldByOwner;
  }

  #send(pipeline: Handler<CallRequest>, request: CallRequest): void {
    const subscription = pipeline(request).subscribe({
      next: (event) => this.#receive(event, request),
      error: (error: unknown) => this.#isAnswered || this.reject(error),
    });
    if (!subscription.closed) this.onEnd(() => subscription.unsubscribe());
  }

  #receive(event: HttpEvent<unknown>, { key }: CallRequest): void {
    if (this.#isAnswered || this.ended) return;
    try {
      if (event.type === HttpEventType.Response) {
        this.#isAnswered = true;
        const result = readResponse(this.settings, key ? copyResponse(event) : event);
        if (!isThenable(result)) return this.resolve(result);
        this.onEnd(this.tree.host.pendingTasks.add());
        // Not `resolve(result)`: a timeout must still be able to reject.
        result.then(this.resolve, this.reject);
      } else if ('loaded' in event) {
        this.settings.options.onProgress?.(event);
      }
    } catch (error) {
      this.reject(error);
    }
  }
}
