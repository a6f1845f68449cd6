import { Component, inject } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { IonRouterOutlet } from '@ionic/angular';
import { Outcomes } from './outcomes';

@Component({
  selector: 'app-root',
  imports: [RouterLink, IonRouterOutlet],
  template: `
    @for (route of routes; track route) {
      <button [routerLink]="['/', route.path]">{{ route.path }}</button>
    }
    <main style="position: relative; height: 400px"><ion-router-outlet /></main>
    @for (line of outcomes.lines(); track $index) {
      <p>{{ line }}</p>
    }
  `,
})
export class App {
  protected readonly routes = inject(Router).config;
  protected readonly outcomes = inject(Outcomes);
}
