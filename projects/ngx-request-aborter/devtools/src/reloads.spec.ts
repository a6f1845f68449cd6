import { Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { requestResource } from 'ngx-request-aborter';
import { setUp } from '../../testing/set-up';
import { render } from '../../testing/start-resource';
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
});
