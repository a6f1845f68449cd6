import { HttpErrorResponse } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import {
  AbortError,
  isTimeoutError,
  RequestAborterService,
  type RequestEvent,
  type RequestHandle,
} from 'ngx-request-aborter';
import { defer, filter, firstValueFrom, type Observable, Subject, tap } from 'rxjs';
import { Census } from './census';
import { Sends, type Wire } from './sends';

export interface Answer {
  readonly shelf: string;
  readonly id: number;
  /** How many writes the shelf had had. */
  readonly version: number;
}

/** What the maker of a call may rely on. */
export interface Terms {
  readonly shelf: string;
  readonly id: number;
  /** Set on a write. */
  readonly write?: number;
  /** No navigation, destroy or `abortReads()` may abort it. */
  readonly lasting?: boolean;
  /** False once an answer would be stale. */
  readonly isWanted: () => boolean;
}

interface OpenCall {
  readonly terms: Terms;
  end?: string;
}

const BY_HAND = 'Aborted by hand';
export const ENDS = ['done', 'error', 'abort'];

/** The reason to give in every abort by hand. */
export const byHand = (): AbortError => new AbortError(BY_HAND);

/** Follows every call from its start until its handle settles, and notes each law that breaks. */
@Injectable({ providedIn: 'root' })
export class Referee {
  readonly #census = inject(Census);
  readonly #sends = inject(Sends);
  readonly #open = new Map<number, OpenCall>();
  /** By shelf: the newest version that a write's answer has confirmed. */
  readonly #confirmed = new Map<string, number>();
  #starting?: (id: number) => void;
  #wake?: () => void;
  readonly #counted = new Subject<string>();
  #tally: Record<string, number> = {};
  #broken: string[] = [];
  #writes: { write: number; abortedByHand: boolean }[] = [];
  calls = 0;

  constructor() {
    inject(RequestAborterService).events.subscribe((event) => this.#hear(event));
  }

  require(holds: boolean, law: string, detail: unknown): void {
    if (!holds) this.#broken.push(`${law}: ${JSON.stringify(detail)}`);
  }

  count(what: string): void {
    this.#tally[what] = (this.#tally[what] ?? 0) + 1;
    this.#counted.next(what);
  }

  async untilCounted(what: string): Promise<void> {
    await firstValueFrom(this.#counted.pipe(filter((counted) => counted === what)));
  }

  /** Makes a call and holds it to `terms`. */
  follow(terms: Terms, makeCall: () => RequestHandle<Answer>): RequestHandle<Answer> {
    const call: OpenCall = { terms };
    const oldestAllowed = this.#confirmed.get(terms.shelf) ?? 0;
    let id = 0;
    this.calls++;
    this.#starting = (started) => this.#open.set((id = started), call);
    const handle = this.#census.watch('handle', makeCall());
    this.require(id > 0, 'Every call starts', terms);

    const close = (...ends: string[]): void => {
      this.require(ends.includes(call.end ?? ''), 'A handle settles as its call ended', call);
      this.#open.delete(id);
      this.#wake?.();
    };
    handle.then(
      (answer) => {
        this.#checkAnswer(terms, answer, oldestAllowed);
        close('done');
      },
      (error: unknown) => {
        if (error instanceof AbortError) return close('abort');
        const isExpected = error instanceof HttpErrorResponse || isTimeoutError(error);
        this.require(isExpected, 'A call fails only by the server or a timeout', String(error));
        this.count(error instanceof HttpErrorResponse ? `status ${error.status}` : 'timeout');
        close('error');
      },
    );
    return handle;
  }

  /** Holds a plain request to its law: its subscriber gets just what the backend gave, once. */
  followPlain(
    asked: Pick<Terms, 'shelf' | 'id'>,
    isWrite: boolean,
    request: (number: number) => Observable<Answer>,
  ): Observable<Answer> {
    return defer(() => {
      const number = ++this.calls;
      const terms = { ...asked, write: isWrite ? number : undefined, isWanted: () => true };
      const oldestAllowed = this.#confirmed.get(terms.shelf) ?? 0;
      const wire: Wire = this.#census.watch('plain request', { sends: 0 });
      const got: unknown[] = [];
      const requireOutcome = (): void => {
        const law = 'A plain subscriber gets what the backend gave, once';
        this.require(got.length === 1 && got[0] === wire.outcome, law, { number, got, wire });
        if (wire.sends > 1) this.count('plain reads that were cut, and got their answer');
      };
      this.#sends.ofPlain.set(number, wire);
      // Apart from the ids of the library's events.
      this.#open.set(-number, { terms });
      return request(number).pipe(
        tap({
          next: (answer) => {
            got.push(answer);
            requireOutcome();
            this.#checkAnswer(terms, answer, oldestAllowed);
          },
          error: (error: unknown) => {
            got.push(error);
            requireOutcome();
          },
          complete: () => this.require(got.length > 0, 'No plain request ends empty', number),
          finalize: () => {
            this.require(wire.sends <= 4, 'No read is cut more than three times', wire);
            if (isWrite) this.#writes.push({ write: number, abortedByHand: false });
            if (isWrite) this.count('plain writes behind a read');
            this.#sends.ofPlain.delete(number);
            this.#open.delete(-number);
            this.#wake?.();
          },
        }),
      );
    });
  }

  /** Holds `abortReads` to its law: of the open calls, it ends all but the lasting ones. */
  followStop(abortReads: () => void): void {
    const calls = [...this.#open].filter(([id, call]) => id > 0 && !call.end);
    abortReads();
    for (const [, call] of calls) {
      const { lasting, write } = call.terms;
      const law = "Stop aborts every read but the app's, and no write";
      this.require(call.end === (lasting ? undefined : 'abort'), law, call);
      const spared = write ? 'spared a write' : "spared the app's read";
      this.count(`Stop, ${lasting ? spared : 'aborted a read'}`);
    }
  }

  async untilOpenCallsAtMost(limit: number): Promise<void> {
    while (this.#open.size > limit) await new Promise<void>((resolve) => (this.#wake = resolve));
    this.#wake = undefined;
  }

  /** Hands over, and forgets, all that it noted. */
  takeNotes() {
    const { ofWrite } = this.#sends;
    const notes = {
      tally: this.#tally,
      broken: this.#broken,
      writes: this.#writes.map((entry) => ({ ...entry, sends: ofWrite.get(entry.write) ?? 0 })),
    };
    ofWrite.clear();
    this.#tally = {};
    this.#broken = [];
    this.#writes = [];
    return notes;
  }

  #hear(event: RequestEvent): void {
    const { type, id, reason } = event;
    this.count(reason instanceof AbortError ? `abort, ${reason.kind}` : type);
    const isPlain = event.url.includes('plain=');
    if (type === 'yield') this.count(`yield, ${isPlain ? 'a plain read' : 'a call'}`);
    if (isPlain) return;
    if (type === 'start') {
      this.require(!!this.#starting, 'A call starts once', event);
      this.#starting?.(id);
      this.#starting = undefined;
    }
    if (!ENDS.includes(type)) return;

    const call = this.#open.get(id);
    this.require(!!call && !call.end, 'A call ends once', event);
    if (!call) return;
    call.end = type;
    const { write, lasting, isWanted } = call.terms;
    const abortedByHand = reason instanceof AbortError && reason.message === BY_HAND;
    if (write) this.#writes.push({ write, abortedByHand });
    if (type === 'done') this.require(isWanted(), 'No answer comes once it is unwanted', event);
    if (type === 'abort' && lasting) {
      this.require(abortedByHand, "Only a hand aborts a write or the app's read", event);
    }
  }

  #checkAnswer(terms: Terms, answer: Answer, oldestAllowed: number): void {
    const { shelf, id, write } = terms;
    const detail = { terms, answer, oldestAllowed };
    this.require(answer.shelf === shelf && answer.id === id, 'A call gets its own answer', detail);
    this.require(answer.version >= oldestAllowed, 'A read sees every earlier write', detail);
    if (write) {
      this.#confirmed.set(shelf, Math.max(answer.version, this.#confirmed.get(shelf) ?? 0));
    }
    // If another caller or the cache holds the same object, its next check fails.
    Object.assign(answer, { version: -1 });
  }
}
