import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import type { Metric } from '../api/metrics-api';
import { NextReads } from '../api/next-reads';
import { Prefetch } from '../ui/prefetch';

/** Angular reuses this page from one metric to the next. The old one's reads are still aborted. */
@Component({
  selector: 'app-metric-page',
  imports: [Prefetch, RouterLink, RouterLinkActive, RouterOutlet],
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
        <a
          [routerLink]="['/metrics', other.id]"
          [appPrefetch]="next.seriesOf(other.id)"
          routerLinkActive
          ariaCurrentWhenActive="location"
        >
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
  protected readonly next = inject(NextReads);
}
