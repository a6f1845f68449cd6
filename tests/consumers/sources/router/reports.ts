import { HttpClient, type HttpContext } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';

@Injectable({ providedIn: 'root' })
export class Reports {
  private readonly http = inject(HttpClient);

  get(name: string, context?: HttpContext) {
    return this.http.get<string>(`/api/${name}`, { context });
  }
}
