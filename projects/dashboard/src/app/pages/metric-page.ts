import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import type { Metric } from '../api/metrics-api';

/** Angular reuses this page from one metric to the next. The old one's reads are still aborted. */
@Component({
  selector: 'app-metric-page',
  imports: [RouterLink, RouterLinkActive, RouterOutlet],
  host: { class: 'page' },
  template: `
    <header class="page-header">
      <div>
        <h1>{{ metric().name }}</h1>
        <p class="muted">{{ metric().description }}</p>
      </div>
      <nav class="segments" aria-label="Views">
        <a routerLink="history" routerLinkActive ariaCurrentWhenActive="page">History</a>
        <a routerLink="alert" routerLinkActive ariaCurrentWhenActive="page">Alert</a>
      </nav>
    </header>
    <nav class="segments" aria-label="Metrics">
      @for (other of metrics(); track other.id) {
        <a [routerLink]="['/metrics', other.id]" routerLinkActive ariaCurrentWhenActive="location">
          {{ other.name }}
        </a>
      }
    </nav>
    <div><router-outlet /></div>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MetricPage {
  readonly metric = input.required<Metric>();
  readonly metrics = input.required<Metric[]>();
}
