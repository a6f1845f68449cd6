import { httpResource } from '@angular/common/http';
import { DestroyRef, inject } from '@angular/core';
import { injectInView, requestResource } from 'ngx-request-aborter';
import { type Answer, injectPanels, urlOf } from '../panels';
import type { Load } from './board-page';

export const whileInView: Load = (params, pollEvery) => {
  const panels = injectPanels();
  const active = injectInView();
  return requestResource({ params, loader: ({ params }) => panels.get(params), pollEvery, active })
    .value;
};

export const always: Load = (params, pollEvery) => {
  const panels = injectPanels();
  return requestResource({ params, loader: ({ params }) => panels.get(params), pollEvery }).value;
};

export const withNoLibrary: Load = (read, pollEvery) => {
  const resource = httpResource<Answer>(() => urlOf(read()));
  if (pollEvery) {
    const timer = setInterval(() => resource.reload(), pollEvery);
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
  }
  return resource.value;
};
