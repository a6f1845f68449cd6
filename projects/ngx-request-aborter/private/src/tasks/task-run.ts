import { Observable } from 'rxjs';
import type { ActionSettings } from '../calls/action-settings';
import type { Handle } from '../calls/handle';
import { HandledRequest } from '../calls/handled-request';
import type { Outcome } from '../owners/tracked-request';
import type { Pipeline } from '../pipeline/build-pipeline';
import { createRecord } from '../pipeline/request-record';

/** One run of a task or a job: a call whose result comes from `work`, and not from `HttpClient`. */
export abstract class TaskRun<
  Settings extends ActionSettings = ActionSettings,
> extends HandledRequest<Settings> {
  /** Set while the work runs. */
  #controller?: AbortController;

  /** Says what to call the run in events. If it throws, the run is refused. */
  protected describe(): string {
    return this.settings.site.name;
  }

  /** @param signal - Fires if the run ends before the work does. */
  protected abstract work(signal: AbortSignal): PromiseLike<unknown>;

  /** Returns what the user holds. Never throws: all that goes wrong rejects the handle. */
  start(pipeline: Pipeline<never>): Handle {
    let url: string;
    try {
      url = this.describe();
    } catch (error) {
      this.begin(this.settings.site.name, { refused: true });
      this.fail(error);
      return this.heldByOwner;
    }
    this.begin(url);
    if (this.outcome) return this.heldByOwner;
    const record = createRecord(this, { url, where: `${this.method} ${url}`, body: undefined });
    const subscription = pipeline(record, () => new Observable(() => this.#run())).subscribe();
    this.onEnd(() => subscription.unsubscribe());
    return this.heldByOwner;
  }

  override end(outcome: Outcome, detail?: unknown): void {
    const controller = this.#controller;
    this.#controller = undefined;
    super.end(outcome, detail);
    controller?.abort(detail);
  }

  #run(): void {
    if (this.outcome) return;
    const { host, events } = this.tree;
    const since = events.aborts.mark;
    const { signal } = (this.#controller = new AbortController());
    // No request need be open, and a server render must still wait.
    this.onEnd(host.pendingTasks.add());
    const onValue = (value: unknown): void => {
      this.#controller = undefined;
      this.succeed(value);
    };
    const onError = (error: unknown): void => {
      this.#controller = undefined;
      // The work may have waited for a call that somebody else aborted.
      if (events.aborts.wasAborted(error, since)) this.abort(error);
      else this.fail(error);
    };
    try {
      this.work(signal).then(onValue, onError);
    } catch (error) {
      onError(error);
    }
  }
}
