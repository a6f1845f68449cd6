import { Component, inject, ViewEncapsulation } from '@angular/core';
import { RequestAborterService } from 'ngx-request-aborter';
import { setUp } from '../../testing/set-up';
import { mount, openPanel } from '../testing/open-panel';

@Component({ selector: 'app-tile', template: '<p>A tile</p>' })
class Tile {
  constructor() {
    inject(RequestAborterService).createResource({ url: '/tile' }).get();
  }
}

@Component({
  imports: [Tile],
  template: '<app-tile />',
  encapsulation: ViewEncapsulation.ShadowDom,
})
class Widget {}

const isOutlined = (element: Element) => getComputedStyle(element).outlineStyle === 'solid';
const pointAt = (element: Element) => element.dispatchEvent(new Event('pointerenter'));

function start() {
  setUp();
  const panel = openPanel();
  const tiles: HTMLElement[] = [mount(Tile), mount(Tile)].map((ref) => ref.location.nativeElement);
  return { panel: panel.render(), tiles, outlined: () => tiles.map(isOutlined) };
}

describe("The inspector's outline", () => {
  it('is around the component of the row that is pointed at, until the pointer leaves', () => {
    const { panel, tiles, outlined } = start();
    const markup = tiles[1].outerHTML;
    pointAt(panel.rows()[0]);
    expect(outlined()).toEqual([false, true]);
    expect(tiles[1].outerHTML).toBe(markup);

    pointAt(panel.rows()[1]);
    expect(outlined()).toEqual([true, false]);
    panel.element.querySelector('ol')!.dispatchEvent(new Event('pointerleave'));
    expect(outlined()).toEqual([false, false]);
  });

  it('follows the focus in the tree, and goes with the inspector', () => {
    const { panel, outlined } = start();
    panel.button('Abort scope app-tile (2)').dispatchEvent(new Event('focusin', { bubbles: true }));
    expect(outlined()).toEqual([false, true]);
    panel.close();
    expect(outlined()).toEqual([false, false]);
  });

  it('is around the content of a host that has no box', () => {
    const { panel, tiles } = start();
    tiles[1].style.display = 'contents';
    pointAt(panel.rows()[0]);
    expect(isOutlined(tiles[1].querySelector('p')!)).toBeTrue();
  });

  it('finds a component in a shadow root', () => {
    const { panel } = start();
    const { shadowRoot } = mount(Widget).location.nativeElement;
    pointAt(panel.render().rows()[0]);
    expect(isOutlined(shadowRoot.querySelector('app-tile'))).toBeTrue();
  });
});
