import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RequestAborterService, requestResource, typed } from 'ngx-request-aborter';
import { AmountPipe } from '../ui/amount-pipe';
import { Panel } from '../ui/panel';

interface Host {
  system: string;
  processor: string;
  cores: number;
  memory: number;
  node: string;
}

/** Two pages show this panel. The second gets it from the cache, or joins the first's request. */
@Component({
  selector: 'app-host-panel',
  imports: [AmountPipe, Panel],
  template: `
    <app-panel heading="This machine" [resource]="host">
      @if (host.hasValue()) {
        @let facts = host.value();
        <dl class="facts">
          <div>
            <dt>System</dt>
            <dd>{{ facts.system }}</dd>
          </div>
          <div>
            <dt>Processor</dt>
            <dd>{{ facts.processor }}</dd>
          </div>
          <div>
            <dt>Cores</dt>
            <dd>{{ facts.cores }}</dd>
          </div>
          <div>
            <dt>Memory</dt>
            <dd>{{ facts.memory | amount: 'bytes' }}</dd>
          </div>
          <div>
            <dt>Node.js</dt>
            <dd>{{ facts.node }}</dd>
          </div>
        </dl>
      }
    </app-panel>
  `,
  styles: 'dl { column-gap: 2.5rem; } dd { font-weight: 550; }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HostPanel {
  private readonly api = inject(RequestAborterService).createHttpRequester({
    url: '/host',
    schema: typed<Host>(),
    cache: { maxAge: 300_000 },
  });

  readonly host = requestResource({ loader: () => this.api.execute() });
}
