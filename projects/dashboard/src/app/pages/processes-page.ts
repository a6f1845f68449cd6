import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { RequestAborterService, requestResource, typed } from 'ngx-request-aborter';
import { HostPanel } from '../panels/host-panel';
import { AmountPipe } from '../ui/amount-pipe';
import { Panel } from '../ui/panel';

interface Process {
  pid: number;
  name: string;
  memory: number;
}

@Component({
  selector: 'app-processes-page',
  imports: [AmountPipe, HostPanel, Panel],
  host: { class: 'page' },
  templateUrl: './processes-page.html',
  styleUrl: './processes-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProcessesPage {
  private readonly api = inject(RequestAborterService).createResource({
    url: '/processes',
    schema: typed<Process>(),
  });

  protected readonly search = signal('');
  // The latest search wins: each key cancels the request before it, so no old answer can land late.
  protected readonly processes = requestResource({
    params: () => ({ search: this.search() }),
    loader: ({ params }) => this.api.query(params),
    // The rows stay up while the next load, so that typing does not flicker.
    keepPrevious: true,
    reloadOn: ['visible'],
  });
}
