import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { createTask } from 'ngx-request-aborter';
import { finalize, firstValueFrom, fromEvent, NEVER, type Observable, takeUntil } from 'rxjs';
import { Census } from './census';
import { Lane } from './lane';
import { type Answer, Referee } from './referee';
import type { Order, WorkKind } from './work-kind';

const SHELF = 'tasks';

/** The ways in which work may take an abort. */
const STYLES = {
  observable: (request) => request,
  promise: (request, signal) => firstValueFrom(request.pipe(takeUntil(fromEvent(signal, 'abort')))),
  'promise that ignores its signal': (request) => firstValueFrom(request),
} satisfies Record<string, (request: Observable<Answer>, signal: AbortSignal) => unknown>;

type Style = keyof typeof STYLES;
export const TASK_STYLES = Object.keys(STYLES) as Style[];

/** A task around one plain request, which is a write unless the task is `safe`. */
export function injectTask(style: Style, safe: boolean): WorkKind {
  const http = inject(HttpClient);
  const referee = inject(Referee);
  const census = inject(Census);
  const lane = new Lane('task');
  const atWork = new Set<number>();
  const name = `${safe ? 'safe' : 'unsafe'} task, ${style}`;

  const requester = createTask<Order, Answer>({
    name,
    safe,
    run: ({ run, id, isQueued, hangs }, { signal }) => {
      const stop = (): void => {
        atWork.delete(run);
        lane.leave(run);
      };
      atWork.add(run);
      if (isQueued) lane.enter(run);
      census.watch("task's signal", signal);
      // An observable has to be unsubscribed from. A promise can only be told.
      if (style !== 'observable') signal.addEventListener('abort', stop);
      const request = http.request<Answer>(safe ? 'GET' : 'POST', `/api/${SHELF}/${id}`, {
        params: { plain: run, ...(!safe && { write: run }) },
      });
      return STYLES[style]((hangs ? NEVER : request).pipe(finalize(stop)), signal);
    },
  });

  return {
    name,
    shelf: SHELF,
    safe,
    requester,
    follow({ run }, execute) {
      const handle = execute();
      const requireStopped = (): void =>
        referee.require(!atWork.has(run), "A task's work stops with its run", { name, run });
      handle.then(requireStopped, requireStopped);
      return handle;
    },
  };
}
