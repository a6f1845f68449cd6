import { type HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { RequestAborterService, type RequestHandle } from 'ngx-request-aborter';
import { tap } from 'rxjs';
import type { Lane } from './lane';
import { type Answer, ENDS, Referee } from './referee';

export interface JobReply extends Answer {
  readonly name: string;
  readonly done: boolean;
}

/** What the client did and learnt in one run of a job. */
interface JobNote {
  readonly run: number;
  starts: number;
  /** Set once the client could name the job. */
  name?: string;
  /** The type of the event that ended the run. */
  end?: string;
}

/** Notes every run of a job, to be compared with what the server saw. */
@Injectable({ providedIn: 'root' })
export class JobLog {
  readonly #events = inject(RequestAborterService).events;
  readonly #referee = inject(Referee);
  readonly #runs = new Map<number, { note: JobNote; lane?: Lane }>();

  follow(run: number, execute: () => RequestHandle<Answer>, lane?: Lane): RequestHandle<Answer> {
    const note: JobNote = { run, starts: 0 };
    this.#runs.set(run, { note, lane });
    let ownId: number | undefined;
    // The handle's callbacks would come too late: the next in the queue may start before them.
    const subscription = this.#events.subscribe(({ type, id }) => {
      if (type === 'start') ownId ??= id;
      if (id !== ownId || !ENDS.includes(type)) return;
      note.end = type;
      lane?.leave(run);
      subscription.unsubscribe();
    });
    return execute();
  }

  /** Notes the start of a job, and returns an operator that follows its reply. */
  noteStart<Event>(run: number, ownName: string | null) {
    const { note, lane } = this.#runs.get(run) as { note: JobNote; lane?: Lane };
    note.starts++;
    note.name = ownName ?? undefined;
    this.#referee.require(!note.end, 'No job starts after its run has ended', note);
    lane?.enter(run);
    let isAnswered = false;
    return tap<Event>({
      next: (event) => {
        if (!(event instanceof HttpResponse)) return;
        isAnswered = true;
        note.name ??= (event.body as JobReply).name;
        if (note.end) this.#referee.count('job, named after its run had ended');
      },
      unsubscribe: () => {
        const law = 'A start runs on if only its reply names the job';
        this.#referee.require(isAnswered || !!ownName, law, note);
      },
    });
  }

  /** Hands over, and forgets, all that it noted. */
  takeNotes(): JobNote[] {
    const notes = [...this.#runs.values()].map(({ note }) => note);
    this.#runs.clear();
    return notes;
  }
}

/** Stands behind the library's interceptor, to see what reaches the backend. */
export const noteJobStarts: HttpInterceptorFn = (request, next) => {
  const query = new URLSearchParams(request.urlWithParams.split('?')[1]);
  const run = Number(query.get('run'));
  if (!run || request.method !== 'POST') return next(request);
  return next(request).pipe(inject(JobLog).noteStart(run, query.get('name')));
};
