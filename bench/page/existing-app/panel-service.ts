import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { RequestAborterService, requestContext, typed } from 'ngx-request-aborter';
import { from, type Observable } from 'rxjs';
import { type Answer, type Read, urlOf } from '../panels';

export abstract class PanelService {
  abstract load(read: Read): Observable<Answer>;
}

@Injectable()
export class PlainPanelService implements PanelService {
  readonly #http = inject(HttpClient);

  load(read: Read): Observable<Answer> {
    return this.#http.get<Answer>(urlOf(read));
  }
}

@Injectable()
export class AbortingPanelService implements PanelService {
  readonly #http = inject(HttpClient);
  readonly #context = requestContext({ onLeave: 'abort' });

  load(read: Read): Observable<Answer> {
    return this.#http.get<Answer>(urlOf(read), { context: this.#context });
  }
}

@Injectable()
export class OurPanelService implements PanelService {
  readonly #panels = inject(RequestAborterService).createResource({
    url: '/api/panels/:name',
    schema: typed<Answer>(),
  });

  load(read: Read): Observable<Answer> {
    return from(this.#panels.get(read));
  }
}
