import { Component, inject, Injectable, type OnInit, signal, type Type } from '@angular/core';
import { requestResource } from 'ngx-request-aborter';
import { RequestInspector } from 'ngx-request-aborter/devtools';
import { createStream } from 'ngx-request-aborter/stream';
import { injectTexts } from './inject-texts';
import { Outcomes } from './outcomes';

@Component({ selector: 'app-home', template: '<h1>Home</h1>' })
class Home {}

@Injectable({ providedIn: 'root' })
class TextService {
  readonly texts = injectTexts();
}

@Component({ selector: 'app-busy', template: '<h1>Busy</h1>' })
export class Busy implements OnInit {
  private readonly texts = injectTexts();

  constructor() {
    const outcomes = inject(Outcomes);
    outcomes.watch('read', this.texts.get({ name: 'read' }));
    outcomes.watch('write', this.texts.save({ name: 'write' }, {}));
    outcomes.watch('service', inject(TextService).texts.get({ name: 'service' }));
  }

  /** Nothing catches this abort: only `withQuietAborts` keeps it out of the console. */
  async ngOnInit() {
    await this.texts.get({ name: 'uncaught' });
  }
}

@Component({ selector: 'app-widget', template: '' })
class Widget {
  constructor() {
    inject(Outcomes).watch('widget', injectTexts().with({ share: true }).get({ name: 'shared' }));
  }
}

@Component({
  selector: 'app-widgets',
  imports: [Widget],
  template: `
    <app-widget />
    @if (both()) {
      <app-widget />
    }
    <button (click)="both.set(false)">close one</button>
  `,
})
class Widgets {
  protected readonly both = signal(true);
}

@Component({
  selector: 'app-search',
  template: `
    <p>{{ found.status() }}: {{ found.value() }}</p>
    <button (click)="term.set('dogs')">dogs</button>
  `,
})
class Search {
  private readonly texts = injectTexts();
  protected readonly term = signal('cats');
  protected readonly found = requestResource({
    params: this.term,
    loader: ({ params }) => this.texts.get({ name: params }),
  });
}

@Component({ selector: 'app-upload', template: '<p>sent {{ sent() }}</p>' })
export class Upload {
  protected readonly sent = signal('');

  constructor() {
    const files = injectTexts().with({
      onProgress: ({ loaded, total }) => total && this.sent.set(`${loaded} of ${total}`),
    });
    const file = new Blob([new Uint8Array(1_000_000)]);
    inject(Outcomes).watch('upload', files.save({ name: 'upload' }, file));
  }
}

/** Only zone.js can notice that the field has changed. */
@Component({ selector: 'app-plain', template: '<p>plain {{ text }}</p>' })
class Plain implements OnInit {
  private readonly texts = injectTexts();
  protected text = '';

  async ngOnInit() {
    this.text = await this.texts.get({ name: 'plain' });
  }
}

@Component({
  selector: 'app-inspected',
  imports: [RequestInspector, Search],
  template: '<ngx-request-inspector /><app-search />',
})
class Inspected {}

@Component({ selector: 'app-live', template: '<p>live: {{ latest() }}</p>' })
class Live implements OnInit {
  private readonly news = createStream({ url: '/api/news', format: 'sse' });
  protected readonly latest = signal('nothing yet');

  async ngOnInit() {
    for await (const { data } of this.news.open()) this.latest.set(data);
  }
}

export const PAGES: Record<string, Type<unknown>> = {
  home: Home,
  busy: Busy,
  widgets: Widgets,
  search: Search,
  upload: Upload,
  plain: Plain,
  inspected: Inspected,
  live: Live,
};
