import type { HttpHandler, HttpInterceptor, HttpRequest } from '@angular/common/http';
import { Injectable } from '@angular/core';

/** Numbers its runs, so the server can tell whether a read that was sent again passed it twice. */
@Injectable()
export class SignIn implements HttpInterceptor {
  private runs = 0;

  intercept(request: HttpRequest<unknown>, next: HttpHandler) {
    return next.handle(request.clone({ setHeaders: { 'x-user': `run-${this.runs++}` } }));
  }
}
