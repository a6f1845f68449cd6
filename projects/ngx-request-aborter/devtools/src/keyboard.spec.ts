import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { RequestInspector } from 'ngx-request-aborter/devtools';
import { setUp } from '../../testing/set-up';
import { mount, openPanel } from '../testing/open-panel';

function start() {
  const { service, http } = setUp();
  service.createResource({ url: '/api' }).get();
  const panel = openPanel().render();
  return { http, panel, list: panel.element.querySelector('.requests')! };
}

describe('The inspector, by keyboard', () => {
  it('keeps the focus in the list when the aborted row leaves its filter', () => {
    const { panel, list } = start();
    panel.press('Pending').press('Abort GET');
    expect(panel.rows()).toEqual([]);
    expect(document.activeElement).toBe(list);
  });

  it('keeps the focus on a row whose request ends while its button has the focus', () => {
    const { http, panel } = start();
    panel.button('Abort GET').focus();
    http.expectOne('/api').flush({});
    expect(panel.render().rows()).toEqual([document.activeElement as HTMLElement]);
  });

  it('takes no focus that the user has moved away', () => {
    const { http, panel } = start();
    panel.button('Abort GET').focus();
    panel.render().button('Abort GET').blur();
    http.expectOne('/api').flush({});
    panel.render();
    expect(document.activeElement).toBe(document.body);
  });

  describe('at Escape', () => {
    @Component({
      imports: [RequestInspector],
      template: `
        <details open>
          <summary>Requests</summary>
          <ngx-request-inspector />
        </details>
        <details open>
          <aside tabindex="-1" (keydown.escape)="escapes = escapes + 1">
            <ngx-request-inspector />
          </aside>
        </details>
      `,
    })
    class Shell {
      escapes = 0;
    }

    function pressEscapeIn(index: number) {
      setUp();
      const { instance, location } = mount(Shell);
      TestBed.tick();
      const details: HTMLDetailsElement = location.nativeElement.children[index];
      const button = details.querySelector('button')!;
      button.focus();
      button.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
      return { details, escapes: instance.escapes };
    }

    it('closes the <details> around it, and gives its summary the focus', () => {
      const { details } = pressEscapeIn(0);
      expect(details.open).toBeFalse();
      expect(document.activeElement).toBe(details.querySelector('summary'));
    });

    it('leaves any other wrapper to the app', () => {
      const { details, escapes } = pressEscapeIn(1);
      expect([details.open, escapes]).toEqual([true, 1]);
    });
  });
});
