import type { HttpInterceptorFn } from '@angular/common/http';
import { inject, REQUEST } from '@angular/core';

/** The library cannot see this header, so all users' reads have one cache key. */
export const forwardUser: HttpInterceptorFn = (request, next) => {
  const user = inject(REQUEST)?.headers.get('x-user');
  return next(user ? request.clone({ setHeaders: { 'x-user': user } }) : request);
};
