import { inject } from '@angular/core';
import {
  AbortError,
  isTimeoutError,
  type RequestHandle,
  type TaskOptions,
} from 'ngx-request-aborter';
import { Callers, IDS } from './caller';
import { Census } from './census';
import { Dice } from './dice';
import { injectJob, JOB_PROTOCOLS } from './jobs';
import { QUEUED } from './lane';
import { type Answer, byHand, Referee } from './referee';
import { injectTask, TASK_STYLES } from './tasks';
import type { WorkKind } from './work-kind';

/** More than a queue has places. */
const QUEUED_AT_ONCE = 4;
/** The app's, so that no navigation ends the run before its time is up. */
const TIMING_OUT = { timeout: 1, scope: 'app' } as const;

/** Runs tasks and jobs for the component or service in whose context it is created. */
export class WorkCaller {
  readonly #dice = inject(Dice);
  readonly #referee = inject(Referee);
  readonly #census = inject(Census);
  readonly #everlasting = inject(Callers).everlasting;
  readonly #tasks = TASK_STYLES.flatMap((style) => [
    injectTask(style, true),
    injectTask(style, false),
  ]);
  readonly #jobs = JOB_PROTOCOLS.map(injectJob);
  readonly #watchVisit: () => () => boolean;

  /** @param watchVisit - Returns a check of whether the visit that is on now still lasts. */
  constructor(watchVisit: () => () => boolean, { isComponent = false } = {}) {
    this.#watchVisit = watchVisit;
    if (!isComponent) return;
    for (const { requester } of [...this.#tasks, ...this.#jobs]) {
      this.#census.watch('task or job', requester);
    }
  }

  /** Starts one run, or a few that overlap. */
  act(): void {
    const kinds = this.#dice.oneIn(2) ? this.#tasks : this.#jobs;
    const kind = this.#dice.pick(kinds);
    // A write that times out or is replaced need not arrive, which would blunt the law of writes.
    const read = this.#dice.pick(kinds.filter(({ safe }) => safe));
    const roll = this.#dice.below(9);
    if (roll < 2) for (let i = 0; i < QUEUED_AT_ONCE; i++) this.#run(kind, QUEUED);
    else if (roll < 3) this.#run(kind, {});
    else if (roll < 4) this.#run(kind, { scope: 'app' });
    else if (roll < 5) this.#run(kind, { signal: this.#everlasting, timeout: 600_000 });
    else if (roll < 6) this.#runAndAbort(kind);
    else if (roll < 7) this.#run(read, { timeout: 1 + this.#dice.below(20) });
    else if (roll < 8) this.#run(read, TIMING_OUT);
    else this.#runAndReplace(read);
  }

  #run(kind: WorkKind, options: TaskOptions, isLatest = () => true): RequestHandle<Answer> {
    const { name, shelf, safe, requester } = kind;
    const view = this.#census.watch('view', requester.with(options));
    const run = this.#referee.calls + 1;
    const order = {
      run,
      id: this.#dice.below(IDS),
      isQueued: options === QUEUED,
      hangs: options === TIMING_OUT,
    };
    const lasting = !safe || options.scope === 'app';
    const visitLasts = this.#watchVisit();
    const isWanted = () => lasting || (visitLasts() && isLatest());
    const terms = { shelf, id: order.id, write: safe ? undefined : run, lasting, isWanted };
    const handle = this.#referee.follow(terms, () => kind.follow(order, () => view.execute(order)));
    handle.then(
      () => this.#referee.count(`${name}, done`),
      (error: unknown) => isTimeoutError(error) && this.#referee.count(`${shelf}, timed out`),
    );
    return handle;
  }

  #runAndReplace(kind: WorkKind): void {
    const options = { overlap: 'latest', lane: 'latest' } as const;
    this.#run(kind, options, () => false).catch((error: unknown) => {
      const isReplaced = error instanceof AbortError && error.kind === 'superseded';
      if (isReplaced) this.#referee.count(`${kind.shelf}, replaced`);
    });
    this.#run(kind, options);
  }

  #runAndAbort(kind: WorkKind): void {
    const handle = this.#run(kind, {});
    const abort = this.#dice.pick([
      () => handle.abort(byHand()),
      () => kind.requester.abortAll(byHand()),
    ]);
    setTimeout(abort, this.#dice.below(20));
  }
}
