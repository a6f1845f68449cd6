import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';

@Component({
  selector: 'app-unavailable-page',
  imports: [RouterLink],
  host: { class: 'page card' },
  template: `
    <h1>This page did not load</h1>
    <p class="muted">It does not exist, its request was aborted, or the server has stopped.</p>
    <a routerLink="/overview">Go to the overview</a>
  `,
  styles: ':host { justify-items: center; padding: 3rem 1rem; text-align: center; }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UnavailablePage {}
