import { type HttpEvent, HttpEventType, HttpResponse, HttpXhrBackend } from '@angular/common/http';
import { Injectable } from '@angular/core';
import { type Observable, of } from 'rxjs';

/** Answers every request at once, with what `makeBody` gives. */
@Injectable()
export class BodyBackend extends HttpXhrBackend {
  requests = 0;
  makeBody = (): unknown => null;

  override handle(): Observable<HttpEvent<unknown>> {
    this.requests++;
    return of({ type: HttpEventType.Sent } as const, new HttpResponse({ body: this.makeBody() }));
  }
}
