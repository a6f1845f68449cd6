import type { HttpInterceptorFn } from '@angular/common/http';
import { inject } from '@angular/core';
import { NavigationStart, Router } from '@angular/router';
import { filter, takeUntil } from 'rxjs';

/** The usual interceptor, in its fastest form: it cancels before guards, resolvers and chunks. */
export const cancelOnNavigation: HttpInterceptorFn = (request, next) =>
  next(request).pipe(
    takeUntil(inject(Router).events.pipe(filter((event) => event instanceof NavigationStart))),
  );
