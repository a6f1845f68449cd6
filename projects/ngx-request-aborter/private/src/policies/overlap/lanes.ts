import type { MagicAborter } from 'ngx-request-aborter/core';
import { Scope } from '../../owners/scope';
import type { TrackedRequest } from '../../owners/tracked-request';
import { Line, type Place } from '../../values/line';

/** A pending call in its line. */
export interface Turn {
  readonly tracked: TrackedRequest;
  /** Lower for an earlier call. */
  readonly number: number;
  line: Line<Turn>;
  /** Set while it waits to be among the first `places` of its line. */
  waiting?: { readonly places: number; proceed(): void };
}

type Lines = Map<string | undefined, Line<Turn>>;

/** The pending calls of one action, in a line for each owner and lane. */
export class Lanes {
  readonly #byOwner = new WeakMap<object, Lines>();
  #lastNumber = 0;
  /** The highest `concurrency` so far. No call further back in a line can have its turn. */
  #mostPlaces = 0;

  /** Keeps the call in the right line until it ends. */
  enter(tracked: TrackedRequest, lane: string | undefined, onMove?: (turn: Turn) => void): Turn {
    let lines = this.#linesOf(tracked.owner);
    const turn: Turn = { tracked, number: ++this.#lastNumber, line: lineOf(lines, lane) };
    let place = turn.line.add(turn);
    tracked.onEnd(() => this.#leave(lines, lane, place));
    // Only the calls of a navigation move to another owner.
    if ((tracked.owner as Partial<Scope>).kind !== 'navigation') return turn;
    tracked.onMove(() => {
      const newLines = this.#linesOf(tracked.owner);
      if (newLines !== lines) {
        this.#leave(lines, lane, place);
        turn.line = lineOf((lines = newLines), lane);
        place = turn.line.add(turn);
        this.#wake(turn.line);
      }
      onMove?.(turn);
    });
    return turn;
  }

  /** Whether a call that has just entered is among the first `places`, and none before it waits. */
  hasTurn({ line }: Turn, places: number): boolean {
    this.#mostPlaces = Math.max(this.#mostPlaces, places);
    return line.size <= places && !line.list().some((turn) => turn.waiting);
  }

  #leave(lines: Lines, lane: string | undefined, place: Place<Turn>): void {
    const { line } = place.value;
    line.delete(place);
    // Named lanes have no bound, as each row of a table may have one.
    if (!line.size && lane !== undefined) lines.delete(lane);
    this.#wake(line);
  }

  /** Starts the calls whose turn it is, in order. */
  #wake(line: Line<Turn>): void {
    if (!this.#mostPlaces) return;
    // A microtask later: whatever aborted one call may be about to abort the next.
    void Promise.resolve().then(() => {
      for (const [index, { waiting }] of line.list(this.#mostPlaces).entries()) {
        if (waiting && index >= waiting.places) return;
        waiting?.proceed();
      }
    });
  }

  #linesOf(owner: MagicAborter): Lines {
    // Writes outlive their page, so all pages share their lines, which keeps them in order.
    const isPage =
      owner instanceof Scope && (owner.kind === 'route' || owner.kind === 'navigation');
    const key = isPage ? this : owner;
    let lines = this.#byOwner.get(key);
    if (!lines) this.#byOwner.set(key, (lines = new Map()));
    return lines;
  }
}

function lineOf(lines: Lines, lane: string | undefined): Line<Turn> {
  let line = lines.get(lane);
  if (!line) lines.set(lane, (line = new Line()));
  return line;
}
