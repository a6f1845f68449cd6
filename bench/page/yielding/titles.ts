import { Component, inject } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { ActivatedRoute } from '@angular/router';
import { PanelService } from '../existing-app/panel-service';
import type { Read } from '../panels';
import type { Stage } from './stage';

interface Page {
  readonly reads: Read[];
  /** Read last. Its name becomes the document's title. */
  readonly title: Read;
}

interface Script {
  readonly from: Page;
  readonly stay: number;
  readonly to: Page;
}

@Component({ selector: 'app-titled-page', template: '' })
class TitledPage {
  constructor() {
    const page = inject(ActivatedRoute).snapshot.data as Page;
    const service = inject(PanelService);
    const title = inject(Title);
    for (const read of page.reads) service.load(read).subscribe();
    service.load(page.title).subscribe(({ name }) => title.setTitle(name));
  }
}

/** Two pages each set the title from a read. The title once all reads have ended. */
export async function titles(stage: Stage, { from, stay, to }: Script) {
  stage.setPages({
    from: { component: TitledPage, data: from },
    to: { component: TitledPage, data: to },
  });
  await stage.visit('from', stay);
  await stage.visit('to');
  await stage.settle();
  return { title: document.title };
}
