import { Component, inject } from '@angular/core';
import { ActivatedRoute, type Route, Router } from '@angular/router';
import { provideRequestAborter } from 'ngx-request-aborter';
import { withImageAbort } from 'ngx-request-aborter/router';
import { afterFrame } from './after-frame';
import { Blank } from './blank';
import { type Contenders, verify } from './contender';
import { PanelService, PlainPanelService } from './existing-app/panel-service';
import { openConnections, type Read } from './panels';
import { pause } from './pause';
import { ngAdd, noLibrary, type Providers, startApp } from './start-app';
import { whenShown } from './when-shown';

interface Trip {
  readonly warmUp: Read[];
  readonly from: Read[];
  readonly leaveAfter: number;
  /** Its name is the query of the next page's chunk. */
  readonly chunk: Read;
  readonly to: Read[];
  /** If set, a guard refuses the navigation after this long. */
  readonly refuseAfter?: number;
}

interface LazyImages {
  readonly count: number;
  readonly place: 'layout' | 'page';
  /** The slow images of the page that is left, which give the library something to stop. */
  readonly slow: Read[];
}

@Component({
  selector: 'app-gallery',
  template: `
    @for (image of images; track image.name) {
      <img alt="" [src]="'/api/images/' + image.name + '?ms=' + image.ms" />
    }
  `,
})
class Gallery {
  protected readonly images = inject(ActivatedRoute).snapshot.data['images'] as Read[];
}

function whenLoaded(count: number): Promise<{ end: number }> {
  const images = Array.from(document.images);
  verify('Images', images.length, count);
  const loads = images.map(
    (image) =>
      new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject })),
  );
  return Promise.all(loads).then(() => ({ end: performance.now() }));
}

/** Leaves a page beside that many lazy images, or with them, and times that up to the next frame. */
async function leaveLazyImages(router: Router, { count, place, slow }: LazyImages) {
  router.resetConfig([
    { path: 'from', component: Gallery, data: { images: slow } },
    { path: 'to', component: Blank, canActivate: [() => pause(10).then(() => true)] },
  ]);
  await router.navigateByUrl('/from');
  const list = document.createElement('div');
  list.style.marginTop = '20000px';
  list.innerHTML = Array.from(
    { length: count },
    (_, i) => `<img alt="" loading="lazy" width="20" height="20" src="/api/images/lazy${i}">`,
  ).join('');
  const parent = place === 'layout' ? document.body : document.querySelector('app-gallery');
  parent?.append(list);
  await afterFrame();
  verify('Images', document.images.length, count + slow.length);
  await pause(200);

  const start = performance.now();
  await router.navigateByUrl('/to');
  await afterFrame();
  const ms = performance.now() - start;
  verify('Images that stay', document.images.length, place === 'layout' ? count : 0);
  list.remove();
  await afterFrame();
  return { ms };
}

const contender = (providers: () => Providers) => async () => {
  const { CHUNK_URL } = await import('./existing-app/lazy-page');
  const home: Route = { path: '', children: [] };
  const service = { provide: PanelService, useClass: PlainPanelService };
  const router = (await startApp([home], [service, ...providers()])).injector.get(Router);

  return async (input: Trip | LazyImages) => {
    if ('count' in input) return leaveLazyImages(router, input);
    const { warmUp, from, leaveAfter, chunk, to, refuseAfter } = input;
    const refuse = () => (refuseAfter ? pause(refuseAfter).then(() => false) : false);
    const next: Route =
      refuseAfter === undefined
        ? { loadComponent: () => import(`${CHUNK_URL}?name=${chunk.name}`) }
        : { children: [], canActivate: [refuse] };
    router.resetConfig([
      home,
      { path: 'from', component: Gallery, data: { images: from } },
      { path: 'to', data: { reads: to }, ...next },
    ]);
    await openConnections(warmUp);
    await router.navigateByUrl('/from');
    await pause(leaveAfter);

    const start = performance.now();
    const [{ end }] = await Promise.all([
      refuseAfter === undefined ? whenShown('.next', to) : whenLoaded(from.length),
      router.navigateByUrl('/to'),
    ]);
    await router.navigateByUrl('/');
    return { ms: end - start };
  };
};

export const images: Contenders = {
  'from idle': contender(noLibrary),
  withImageAbort: contender(() => [...ngAdd(), provideRequestAborter(withImageAbort())]),
  'no library': contender(noLibrary),
};
