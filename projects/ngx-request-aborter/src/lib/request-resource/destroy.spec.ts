import { Component, inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  AbortablePromise,
  createMagicAborter,
  RequestAborterService,
  requestResource,
} from 'ngx-request-aborter';
import { setUp } from '../../../testing/set-up';
import { render } from '../../../testing/start-resource';

const LOADER = new InjectionToken<(card: Card, signal: AbortSignal) => Promise<unknown>>('loader');

@Component({ template: '' })
class Card {
  readonly loader = inject(LOADER);
  readonly api: any = inject(RequestAborterService).createResource({ url: '/own' });
  readonly saving = 'saves' in this.loader && this.api.save({});
  readonly ref = requestResource({ loader: ({ abortSignal }) => this.loader(this, abortSignal) });
}

describe('A requestResource that is destroyed', () => {
  /** `prepare` gets a service's API before the card is made, and returns the loader. */
  async function cancelledAfter(destroy, prepare) {
    const app = setUp({ providers: [{ provide: LOADER, useFactory: () => loader }] });
    const loader = prepare(app.service.createResource({ url: '/service' }));
    const fixture = TestBed.createComponent(Card);
    fixture.detectChanges();
    await render();
    destroy(fixture);
    await render();
    return app.sent().map(({ cancelled }) => cancelled);
  }
  const kept = (promise) => () => promise;
  const ofApp = (api) => api.with({ scope: 'app' }).get();

  const cases = {
    "aborts a service's call that its loader made": [(api) => () => api.get(), [true]],
    'aborts a later call of its chain': [
      (api) => () => AbortablePromise.resolve().then(() => api.get()),
      [true],
    ],
    "aborts a call with its own component's scope": [
      () => (card) => card.api.with({ scope: 'component' }).get(),
      [true],
    ],
    "aborts an app's call that was given its signal": [
      (api) => (_, signal) => api.with({ scope: 'app', signal }).get(),
      [true],
    ],
    "spares an app's call that a service keeps": [(api) => kept(ofApp(api)), [false]],
    "spares an app's call that its loader made": [(api) => () => ofApp(api), [false]],
    'spares a kept chain on such a call': [(api) => kept(ofApp(api).then(String)), [false]],
    'spares kept calls that are combined': [
      (api) => kept(AbortablePromise.all([ofApp(api), ofApp(api)])),
      [false, false],
    ],
    'spares a call that was made before its load': [(api) => kept(api.get()), [false]],
    "spares a call with its board's scope": [
      (api) => () => api.with({ scope: createMagicAborter() }).get(),
      [false],
    ],
    'spares a read with abortOnLeave: false': [
      () => (card) => card.api.with({ abortOnLeave: false }).get(),
      [false],
    ],
    'spares a write with abortOnLeave: false': [
      () => (card) => card.api.with({ abortOnLeave: false }).save({}),
      [false],
    ],
    "spares its component's save that it only waits for": [
      () => Object.assign((card) => card.saving.then(String), { saves: true }),
      [false],
    ],
    'aborts only its own of calls that are combined': [
      (api) => () => AbortablePromise.all([ofApp(api), api.get()]),
      [false, true],
    ],
  };
  const ways = {
    'with its component': (fixture) => fixture.destroy(),
    'by destroy()': (fixture) => fixture.componentInstance.ref.destroy(),
  };
  for (const [way, destroy] of Object.entries(ways)) {
    for (const [title, [prepare, expected]] of Object.entries(cases)) {
      it(`${way} ${title}`, async () => {
        expect(await cancelledAfter(destroy, prepare)).toEqual(expected as boolean[]);
      });
    }
  }
});
