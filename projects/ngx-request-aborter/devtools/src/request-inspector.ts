import { ChangeDetectionStrategy, Component } from '@angular/core';
import { Panel } from './view/panel';

/**
 * A panel that shows the live owner tree and the recent requests with their outcomes, and can
 * abort either. It records for as long as it exists, and follows the page's `color-scheme`.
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
