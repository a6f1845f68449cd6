import { Component, inject } from '@angular/core';
import { Router, RouterLink, RouterOutlet } from '@angular/router';
import { Outcomes } from './outcomes';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: `
    @for (route of routes; track route) {
      <button [routerLink]="['/', route.path]">{{ route.path }}</button>
    }
    <router-outlet />
    @for (line of outcomes.lines(); track $index) {
      <p>{{ line }}</p>
    }
  `,
})
export class App {
  protected readonly routes = inject(Router).config;
  protected readonly outcomes = inject(Outcomes);
}
