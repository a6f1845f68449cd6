import { inject } from '@angular/core';
import { Referee } from './referee';

const CONCURRENCY = 2;

/** The options of the runs that wait for each other. */
export const QUEUED = { overlap: 'queue', lane: 'queued', concurrency: CONCURRENCY } as const;

/** Counts the runs of one queue that are at work. */
export class Lane {
  readonly #referee = inject(Referee);
  readonly #atWork = new Set<number>();

  constructor(readonly kind: 'task' | 'job') {}

  enter(run: number): void {
    const { size } = this.#atWork.add(run);
    const law = 'No more than `concurrency` run at once';
    this.#referee.require(size <= CONCURRENCY, law, { kind: this.kind, runs: [...this.#atWork] });
    if (size === CONCURRENCY) this.#referee.count(`${this.kind}, filled its queue's places`);
  }

  leave(run: number): void {
    this.#atWork.delete(run);
  }
}
