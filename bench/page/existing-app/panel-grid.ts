import { Component, inject, signal } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { verify } from '../contender';
import type { Answer, Panel, Read } from '../panels';
import { PanelService } from './panel-service';

export interface GridData {
  readonly reads: Read[];
  readonly panel?: Panel;
}

const withBareSubscriber: Panel = (read) => {
  const shown = signal<Answer | undefined>(undefined);
  inject(PanelService)
    .load(read)
    .subscribe((answer) => {
      verify('Answer', answer.name, read.name);
      verify('Earlier answer', shown(), undefined);
      shown.set(answer);
    });
  return shown;
};

/** Shows its route's reads. Unless the route has a `panel`, it subscribes and never unsubscribes. */
@Component({
  selector: 'app-panel-grid',
  template: `
    @for (panel of panels; track $index) {
      @if (panel(); as answer) {
        <output [name]="answer.name">{{ answer.serial }}</output>
      }
    }
  `,
})
export class PanelGrid {
  readonly #data = inject(ActivatedRoute).snapshot.data as GridData;
  protected readonly panels = this.#data.reads.map(this.#data.panel ?? withBareSubscriber);
}
