import type { RequestHandle, TaskOptions } from 'ngx-request-aborter';
import type { Answer } from './referee';

/** The input of a task's or a job's run. */
export interface Order {
  /** Its number among all calls. */
  readonly run: number;
  readonly id: number;
  readonly isQueued: boolean;
  /** A task's work then never ends by itself. */
  readonly hangs: boolean;
}

interface Requester {
  execute(order: Order): RequestHandle<Answer>;
  abortAll(reason: unknown): void;
  with(options: TaskOptions): Requester;
}

/** A task or a job. */
export interface WorkKind {
  readonly name: string;
  readonly shelf: string;
  readonly safe: boolean;
  readonly requester: Requester;
  /** Starts a run with `execute`, and holds it to the laws of its kind. */
  follow(order: Order, execute: () => RequestHandle<Answer>): RequestHandle<Answer>;
}
