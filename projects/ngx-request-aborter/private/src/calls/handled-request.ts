import { findOwner } from '../owners/find-owner';
import type { RequestList } from '../owners/request-list';
import { TrackedRequest } from '../owners/tracked-request';
import type { ActionSettings } from './action-settings';
import { Handle } from './handle';

/** A request whose caller holds a handle. It finds its own owner, and ends when the handle settles. */
export class HandledRequest<
  Settings extends ActionSettings = ActionSettings,
> extends TrackedRequest<Settings> {
  #resolve!: (result: unknown) => void;
  #reject!: (error: unknown) => void;
  override readonly heldByOwner: Handle = new Handle(this, (resolve, reject) => {
    this.#resolve = resolve;
    this.#reject = reject;
  });

  constructor(settings: Settings, list: RequestList<TrackedRequest>) {
    const { tree, component } = settings.site;
    super(tree, list, settings, findOwner(tree, settings.scope, component));
  }

  override abort(reason?: unknown): void {
    this.heldByOwner.abort(reason);
  }

  override fail(error: unknown): void {
    this.#reject(error);
  }

  protected succeed(result: unknown): void {
    this.#resolve(result);
  }
}
