import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import type { Observable } from 'rxjs';

export interface Summary {
  min: number;
  mean: number;
  max: number;
}

/** A service as most apps have them. It knows nothing of the library. */
@Injectable({ providedIn: 'root' })
export class ReportService {
  private readonly http = inject(HttpClient);

  /** Null if the server has no sample of the metric. */
  getSummary(id: string): Observable<Summary | null> {
    return this.http.get<Summary | null>(`/api/metrics/${encodeURIComponent(id)}/summary`);
  }
}
