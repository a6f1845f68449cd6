import { ChangeDetectionStrategy, Component } from '@angular/core';
import { Panel } from './view/panel';

/**
 * A panel that shows the live owner tree and the recent requests with their outcomes, and can abort
 * either. It records for as long as it exists, and follows the page's `color-scheme`.
 *
 * - Put it outside every outlet. To fold it away and keep recording, wrap it in `<details>`, which
 *   Escape then closes. For a wrapper of your own, listen for `(keydown.escape)`.
 * - It is 420 px high unless you set its `height`, and needs a browser with CSS `light-dark()`.
 *   Below 600 px, the tree moves above the requests.
 * - It keeps the last 100 requests that ended, as text and numbers, and draws 200 rows at most.
 * - A request that began before it opened is timed from then, marked `≥`, and shows as `pending`
 *   even if it waits.
 * - On the server it renders empty and records nothing.
 *
 * Most tags explain themselves. These need a word:
 *
 * - `manual` includes a signal and an unsubscribe. `invalid response` means that the schema refused
 *   it, and `not sent` that no request could be built.
 * - `plain` is a request on `HttpClient` itself. It shows only with the interceptor, and has an
 *   Abort button only if it asked to be abortable.
 * - `stale refresh` means that the cache has a newer answer, and `after a mutation` that the load
 *   replaces an optimistic change.
 * - "Waited to load" names what last held a load back. With `injectInView()`, a first load waits a
 *   frame.
 * - `no cancel sent` means that a job never started, gave no request, or still waits for the reply
 *   to `start`. `cancel arrived` includes a job that was gone. After `cancel failed`, it may run
 *   on.
 * - In the tree, `navigation` owns the calls of guards and resolvers, `custom` is an aborter of
 *   yours, and `gone` has left while a request goes on. An owner's Abort also stops what it has
 *   collected.
 *
 * @example
 * ```ts
 * // For the root component, whose template has <ngx-request-inspector /> outside every outlet:
 * const imports = [RequestInspector];
 * ```
 */
@Component({
  selector: 'ngx-request-inspector',
  imports: [Panel],
  // The state is in `Panel`, so that none of it becomes public API.
  template: '<ngx-inspector-panel />',
  styleUrl: './request-inspector.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'region', 'aria-label': 'Request inspector' },
})
export class RequestInspector {}
