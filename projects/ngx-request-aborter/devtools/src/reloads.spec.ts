import { Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { requestResource } from 'ngx-request-aborter';
import { setUp } from '../../testing/set-up';
import { render, startResource } from '../../testing/start-resource';
import { openPanel } from '../testing/open-panel';

describe('The inspector, with a resource', () => {
  it('says why it loaded again, while it loads and afterwards', async () => {
    const { service, http } = setUp();
    const panel = openPanel();
    const api = service.createResource({ url: '/notes/:id' });
    const injector = TestBed.inject(Injector);
    const notes = requestResource({ loader: () => api.query(), live: true, injector });
    const rows = () => panel.render().column('.method, .status, .reload');
    async function answer() {
      await render();
      http.expectOne('/notes').flush([]);
      await render();
    }
    await answer();

    notes.reload();
    await render();
    expect(rows()[0]).toBe('GET | pending | Reloaded (reload())');
    await answer();
    api.save({});
    await answer();
    await answer();
    expect(rows()).toEqual([
      'GET | done | Reloaded (invalidated: /notes/:id)',
      'POST | done',
      'GET | done | Reloaded (reload())',
      'GET | done',
    ]);
  });

  it('says why a load waited, and says nothing of one that did not', async () => {
    const active = signal(false);
    const { ref, answer } = startResource({ active });
    const panel = openPanel();
    async function load() {
      active.set(true);
      await render();
      await answer('value');
    }
    await load();
    ref.reload();
    await load();
    active.set(false);
    ref.reload();
    await render();
    await load();

    expect(panel.render().column('.reload, .waited')).toEqual([
      'Reloaded (reload()) | Waited to load (not active)',
      'Reloaded (reload())',
      'Waited to load (not active)',
    ]);
  });

  it('says that a load waited for a hidden tab', async () => {
    const { service, answer } = startResource({ live: true });
    const panel = openPanel();
    const visibility = spyOnProperty(document, 'visibilityState');
    const show = (state: DocumentVisibilityState) => {
      visibility.and.returnValue(state);
      document.dispatchEvent(new Event('visibilitychange'));
      return render();
    };
    await answer('value');
    await show('hidden');
    service.cache.invalidate('/s/:id');
    await render();
    await show('visible');
    expect(panel.render().column('.waited')).toEqual(['Waited to load (tab hidden)', '']);
  });
});
