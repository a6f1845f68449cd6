import { inject, Injectable } from '@angular/core';
import { TimeRange } from '../panels/time-range';
import { injectMetricsApi } from './metrics-api';

/** The first read of each page, for the links that prefetch it. They belong to the open page. */
@Injectable({ providedIn: 'root' })
export class NextReads {
  private readonly api = injectMetricsApi();
  private readonly range = inject(TimeRange);

  readonly metrics = () => this.api.query();

  seriesOf(id: string) {
    return () => this.api.series({ id, seconds: this.range.seconds() });
  }
}
