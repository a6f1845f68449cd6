import { Component, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RequestAborterService, requestResource } from 'ngx-request-aborter';
import { liveApp } from '../../../testing/live-app';
import { render } from '../../../testing/start-resource';

@Component({ template: '{{ user.status() }} {{ posts.status() }}' })
class Profile {
  readonly api = inject(RequestAborterService).createResource<{ id: number }>({ url: '/s/:id' });
  readonly user = requestResource({ loader: () => this.api.get() });
  readonly posts = requestResource({
    params: () => this.user.value()?.id,
    loader: ({ params: id }) => this.api.get({ id }),
    pollEvery: 60_000,
    live: true,
  });
}

describe("A function of a requestResource's options that throws", () => {
  it('shows as its error if it is params, and the page renders on', async () => {
    const { answer, errors } = liveApp();
    const fixture = TestBed.createComponent(Profile);
    const { user, posts } = fixture.componentInstance;
    fixture.autoDetectChanges();
    await answer('', 500);
    expect([fixture.nativeElement.textContent, errors]).toEqual(['error error', []]);
    expect([posts.error()?.cause, posts.reload()]).toEqual([user.error(), false]);
    user.reload();
    await answer({ id: 7 });
    await answer({ id: 8 });
    expect(fixture.nativeElement.textContent).toBe('resolved resolved');
  });

  for (const option of ['active', 'pollEvery']) {
    it(`goes to ErrorHandler if it is ${option}, and pauses the resource until it recovers`, async () => {
      const { panel, answer, errors } = liveApp();
      const error = new Error('No user');
      const fails = signal(true);
      const ref = panel({
        [option]: () => {
          if (fails()) throw error;
          return option === 'active' || 60_000;
        },
      });
      await render().then(render);
      expect(errors).toEqual([error]);
      fails.set(false);
      await answer('one');
      expect([ref.value(), errors]).toEqual(['one', [error]]);
    });
  }
});
