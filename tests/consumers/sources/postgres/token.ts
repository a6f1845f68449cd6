import type { HttpInterceptorFn } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';

@Injectable({ providedIn: 'root' })
export class Token {
  value = 'ada';
}

export const withToken: HttpInterceptorFn = (request, next) =>
  next(request.clone({ setHeaders: { Authorization: `Bearer ${inject(Token).value}` } }));
