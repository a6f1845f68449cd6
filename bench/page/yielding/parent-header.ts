import { Component } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { PanelGrid } from '../existing-app/panel-grid';
import type { Read } from '../panels';
import { whenShown } from '../when-shown';
import { gridOf, type Stage } from './stage';

interface Script {
  readonly header: Read[];
  readonly stay: number;
  readonly tab: Read[];
}

@Component({
  selector: 'app-parent-page',
  imports: [PanelGrid, RouterOutlet],
  template: '<app-panel-grid class="header" /><router-outlet />',
})
class ParentPage {}

/** The user opens a page, and soon its second tab. The ms until the page's header is filled. */
export async function parentHeader(stage: Stage, { header, stay, tab }: Script) {
  const children = [
    { path: 'first', ...gridOf([]) },
    { path: 'second', ...gridOf(tab) },
  ];
  stage.setPages({ parent: { component: ParentPage, data: { reads: header }, children } });

  const start = performance.now();
  const shown = whenShown('.header', header);
  await stage.visit('parent/first', stay);
  await stage.visit('parent/second');
  return { filled: (await shown).end - start };
}
