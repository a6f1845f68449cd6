import { effect, inject, type Signal } from '@angular/core';
import { injectInView, requestResource } from 'ngx-request-aborter';
import type { Caller } from './caller';
import { Census } from './census';
import { Dice } from './dice';
import { Referee } from './referee';

/** A `requestResource` that rests while its component is off the screen. */
export function injectRestingItem(id: Signal<number>, caller: Caller) {
  const referee = inject(Referee);
  const inView = inject(Census).watch('injectInView', injectInView());
  let wasInView = false;
  effect(() => {
    if (wasInView !== inView())
      referee.count(`panel, ${wasInView ? 'left the' : 'came into'} view`);
    wasInView = inView();
  });

  return requestResource({
    params: id,
    loader: ({ params }) => {
      referee.require(inView(), 'No load starts off the screen', { id: params });
      referee.count('panel, loaded in view');
      return caller.read(undefined, params);
    },
    pollEvery: inject(Dice).pick([undefined, 15, 600_000]),
    active: inView,
  });
}
