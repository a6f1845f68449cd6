import { Component, input, signal } from '@angular/core';
import { injectInView, requestResource } from 'ngx-request-aborter';
import { injectTexts } from './inject-texts';

const INDEXES = Array.from({ length: 20 }, (_, index) => index);

@Component({
  selector: 'app-panel',
  template: `
    @if (data.hasValue()) {
      <p>{{ data.value() }}</p>
    } @else {
      <p>{{ data.status() }}</p>
    }
  `,
  styles: ':host { display: block; height: 50vh; }',
})
export class Panel {
  readonly name = input.required<string>();
  private readonly texts = injectTexts();
  protected readonly data = requestResource({
    params: this.name,
    loader: ({ params: name }) => this.texts.get({ name }),
    active: injectInView({ margin: 0 }),
  });
}

@Component({
  selector: 'app-board',
  imports: [Panel],
  template: `
    <button (click)="range.set('week')">week</button>
    @for (index of indexes; track index) {
      <app-panel [name]="range() + '-' + index" />
    }
  `,
})
export class Board {
  protected readonly indexes = INDEXES;
  protected readonly range = signal('day');
}

@Component({
  selector: 'app-deferred-board',
  imports: [Panel],
  template: `
    <button (click)="range.set('week')">week</button>
    @for (index of indexes; track index) {
      @defer (hydrate on immediate) {
        <app-panel [name]="range() + '-' + index" />
      }
    }
  `,
})
export class DeferredBoard extends Board {}
