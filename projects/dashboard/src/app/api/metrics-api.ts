import { inject } from '@angular/core';
import { RequestAborterService, typed } from 'ngx-request-aborter';

export type Unit = 'percent' | 'bytes' | 'bytes/s' | 'count' | 'count/s';

export interface Metric {
  id: string;
  name: string;
  description: string;
  group: 'cpu' | 'memory' | 'io' | 'server';
  unit: Unit;
}

export interface Alert {
  threshold: number | null;
}

/** By the id of the metric. */
export type Thresholds = Partial<Record<string, number | null>>;

export interface Series extends Alert {
  /** Seconds since 1970. */
  times: number[];
  values: number[];
  /** False if the server's operating system does not report the metric. */
  supported: boolean;
}

/** A function and not a service, so that the calls belong to the component that injects it. */
export function injectMetricsApi() {
  return inject(RequestAborterService).createResource({
    url: '/metrics/:id',
    schema: typed<Metric>(),
    actions: {
      query: { cache: { staleWhileRevalidate: 86_400_000 } },
      // Shared, so that a chart takes over the read that its link began.
      series: { url: '/metrics/:id/series', schema: typed<Series>(), share: true },
      alerts: { url: '/alerts', schema: typed<Thresholds>() },
      saveAlert: {
        url: '/metrics/:id/alert',
        method: 'PUT',
        schema: typed<Alert>(),
        overlap: 'queue',
      },
    },
  });
}
