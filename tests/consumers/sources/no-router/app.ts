import { Component, inject, signal } from '@angular/core';
import { Outcomes } from './outcomes';
import { PAGES } from './pages';

@Component({
  selector: 'app-root',
  // eslint-disable-next-line @angular-eslint/prefer-standalone -- This is the NgModule app.
  standalone: false,
  template: `
    @for (page of pages; track page[0]) {
      <button (click)="shown.set(page[1])">{{ page[0] }}</button>
    }
    <ng-container *ngComponentOutlet="shown()" />
    @for (line of outcomes.lines(); track $index) {
      <p>{{ line }}</p>
    }
  `,
})
export class App {
  protected readonly pages = Object.entries(PAGES);
  protected readonly shown = signal(PAGES['home']);
  protected readonly outcomes = inject(Outcomes);
}
