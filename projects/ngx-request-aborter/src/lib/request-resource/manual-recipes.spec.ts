import { linkedSignal, signal } from '@angular/core';
import { liveApp } from '../../../testing/live-app';
import { render } from '../../../testing/start-resource';

const settle = () => render().then(render);

describe("The manual's recipe for", () => {
  it('"Load more" keeps a like that is being saved', async () => {
    const { api, panel, append, answer, confirm, reads } = liveApp({ cache: true });
    const wanted = signal(1);
    const pages = linkedSignal<number | undefined, number>({
      source: () => (like.pending() ? undefined : wanted()),
      computation: (count, last) => count ?? last?.value ?? 1,
    });
    const loader = async ({ params, abortSignal }) => {
      let posts = '';
      for (let id = 0; id < params; id++)
        posts += await api.with({ signal: abortSignal }).get({ id });
      return posts;
    };
    const feed = panel({ params: pages, loader, keepPrevious: true });
    const like = append(feed);
    await answer('a');

    like.run('♥');
    wanted.set(2);
    await settle();
    expect([feed.value(), await reads()]).toEqual(['a♥', []]);
    await confirm();
    await answer('a♥');
    expect(feed.value()).toBe('a♥');
    await answer('b');
    expect(feed.value()).toBe('a♥b');
  });

  it('a form keeps what was typed when its save is refused', async () => {
    const { api, panel, answer, confirm } = liveApp();
    const user = panel({ equal: (a, b) => JSON.stringify(a) === JSON.stringify(b) });
    const draft = linkedSignal(() => user.value());
    await answer({ name: 'Ada' });
    draft.set({ name: '' });
    api.save(draft()).catch(() => undefined);
    await confirm(422);
    await answer({ name: 'Ada' });
    expect(draft()).toEqual({ name: '' });
  });
});
