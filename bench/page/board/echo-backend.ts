import { type HttpRequest, HttpResponse, HttpXhrBackend } from '@angular/common/http';
import { Injectable } from '@angular/core';
import { type Observable, of } from 'rxjs';
import type { Answer } from '../panels';

/** Answers a panel's read at once, so that only the client's work is timed. */
@Injectable()
export class EchoBackend extends HttpXhrBackend {
  override handle({ url }: HttpRequest<unknown>): Observable<HttpResponse<Answer>> {
    const name = /panels\/([^?]*)/.exec(url)?.[1] ?? '';
    return of(new HttpResponse({ body: { name, serial: 1, saves: 0 } }));
  }
}
