import { ApplicationRef, inject, provideAppInitializer } from '@angular/core';

/** Marks the browser's page once hydration has finished. */
export const reportStable = provideAppInitializer(() => {
  inject(ApplicationRef)
    .whenStable()
    .then(() => globalThis.document?.body.setAttribute('data-stable', ''));
});
