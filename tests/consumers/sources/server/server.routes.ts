import {
  afterNextRender,
  type AfterViewInit,
  Component,
  inject,
  type OnInit,
  signal,
} from '@angular/core';
import { Router, type Routes } from '@angular/router';
import { requestMutation, requestResource } from 'ngx-request-aborter';
import { Board, DeferredBoard } from './boards';
import { injectTexts } from './inject-texts';
import { Yielding } from './yielding';

const HOUR = 3_600_000;

@Component({
  selector: 'app-chain',
  template: '<p>chain {{ last() }}</p><p>polled {{ polled.value() }}</p>',
})
class Chain implements OnInit {
  private readonly texts = injectTexts().with({
    cache: { maxAge: HOUR, cacheFlushInterval: HOUR, onExpire: () => undefined },
    timeout: HOUR,
    retry: { count: 1, delay: 50 },
  });
  protected readonly last = signal('');
  protected readonly polled = requestResource({
    loader: () => this.texts.get({ name: 'polled' }),
    pollEvery: HOUR,
  });

  async ngOnInit() {
    const name = await this.texts.get({ name: 'first' });
    this.last.set(await this.texts.get({ name }));
  }
}

@Component({ selector: 'app-me', template: '<p>I am {{ me.value() }}</p>' })
class Me {
  private readonly texts = injectTexts().with({ cache: { storageMode: 'localStorage' } });
  protected readonly me = requestResource({ loader: () => this.texts.get({ name: 'me' }) });
}

@Component({
  selector: 'app-edit',
  template: `<p>title {{ title.value() }}</p>
    <button (click)="save.run('new')">Save</button>`,
})
class Edit {
  private readonly texts = injectTexts();
  protected readonly title = requestResource({
    loader: () => this.texts.get({ name: 'title' }),
    live: true,
  });
  protected readonly save = requestMutation({
    run: (title: string) => this.texts.save({ name: 'save' }, title),
    optimistic: { target: this.title, apply: (_, title) => title },
  });

  constructor() {
    // While this is open the app is not stable, so Angular's transfer cache goes on answering.
    afterNextRender(() => this.texts.get({ name: 'slow' }));
  }
}

@Component({ selector: 'app-passing', imports: [Yielding], template: '<app-yielding />' })
class Passing implements AfterViewInit {
  private readonly router = inject(Router);

  ngAfterViewInit() {
    this.router.navigateByUrl('/next', { skipLocationChange: true });
  }
}

export const serverRenderedRoutes: Routes = [
  { path: 'chain', component: Chain },
  { path: 'edit', component: Edit },
  { path: 'passing', component: Passing },
  { path: 'me', component: Me },
  { path: 'board', component: Board },
  { path: 'deferred-board', component: DeferredBoard },
];
