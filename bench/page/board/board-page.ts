import { ChangeDetectionStrategy, Component, inject, input, type Signal } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import type { Answer, Read } from '../panels';

/** Keeps a changing read loaded, from a component's injection context. */
export type Load = (read: () => Read, pollEvery?: number) => Signal<Answer | undefined>;

export interface Layout {
  readonly panels: number;
  /** How many of them fill the screen. */
  readonly onScreen: number;
  readonly pollEvery?: number;
}

export interface BoardData extends Layout {
  readonly load: Load;
  readonly readOf: (index: number) => Read;
}

const injectData = () => inject(ActivatedRoute).snapshot.data as BoardData;

@Component({
  selector: 'app-board-panel',
  template: `
    @if (answer(); as answer) {
      <output [name]="answer.name">{{ answer.serial }}</output>
    }
  `,
  styles: ':host { display: block; height: var(--panel-height); overflow: hidden }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardPanel {
  readonly index = input.required<number>();
  readonly #data = injectData();
  protected readonly answer = this.#data.load(
    () => this.#data.readOf(this.index()),
    this.#data.pollEvery,
  );
}

/** One column of panels, with room below it to scroll them all out of sight. */
@Component({
  selector: 'app-board',
  imports: [BoardPanel],
  template: `
    @for (index of indexes; track index) {
      <app-board-panel [index]="index" />
    }
  `,
  styles: ':host { display: block; padding-bottom: 200vh }',
  host: { '[style.--panel-height.vh]': '100 / data.onScreen' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BoardPage {
  protected readonly data = injectData();
  protected readonly indexes = Array.from({ length: this.data.panels }, (_, index) => index);
}
