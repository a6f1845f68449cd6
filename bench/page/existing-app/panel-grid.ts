import { Component, inject, signal } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { verify } from '../contender';
import type { Answer, Read } from '../panels';
import { PanelService } from './panel-service';

export interface GridData {
  readonly reads: Read[];
  readonly onAnswer?: () => void;
}

/** Subscribes to its route's reads, and never unsubscribes. */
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

  protected readonly panels = this.#data.reads.map((read) => {
    const panel = signal<Answer | undefined>(undefined);
    inject(PanelService)
      .load(read)
      .subscribe((answer) => {
        verify('Answer', answer.name, read.name);
        verify('Earlier answer', panel(), undefined);
        panel.set(answer);
        this.#data.onAnswer?.();
      });
    return panel;
  });
}
