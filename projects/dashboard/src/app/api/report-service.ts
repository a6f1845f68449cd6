import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { requestContext } from 'ngx-request-aborter';
import type { Observable } from 'rxjs';

export interface Summary {
  min: number;
  mean: number;
  max: number;
}

/** A service as most apps have them, and the one edit that gives its reads an owner. */
@Injectable({ providedIn: 'root' })
export class ReportService {
  private readonly http = inject(HttpClient);
  private readonly context = requestContext({ onLeave: 'abort', timeout: 30_000 });

  /** Null if the server has no sample of the metric. An abort completes it with no value. */
  getSummary(id: string): Observable<Summary | null> {
    return this.http.get<Summary | null>(`/api/metrics/${encodeURIComponent(id)}/summary`, { context: this.context });
  }
}
