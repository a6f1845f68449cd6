import type { MagicAborter } from 'ngx-request-aborter/core';
import type { Caller } from '../../contract/caller';
import { Scope } from '../../owners/scope';
import { Line, type Place } from '../../values/line';

/** A pending call in its line. */
export interface Entrant {
  readonly caller: Caller;
  readonly number: number;
  line: Line<Entrant>;
  /** Set while it waits to be the first of its line. */
  proceed?: () => void;
}

/** The pending calls of one action, in a line for each owner and lane. */
export class Lanes {
  readonly #byOwner = new WeakMap<object, Map<string | undefined, Line<Entrant>>>();
  #lastNumber = 0;
  /** Until a call of the action has asked for `overlap`, none pays for a place in a line. */
  areOpen = false;

  /** @param pending - Gives the calls that began without a place, each with its lane. */
  open(pending: () => [Caller, string | undefined][]): void {
    if (!this.areOpen) for (const [caller, lane] of pending()) this.enter(caller, lane);
    this.areOpen = true;
  }

  /** Keeps the caller in the right line until it ends. */
  enter(caller: Caller, lane: string | undefined, onMove?: (entrant: Entrant) => void): Entrant {
    let lines = this.#linesOf(caller.owner);
    const entrant: Entrant = { caller, number: ++this.#lastNumber, line: lineOf(lines, lane) };
    let place = entrant.line.add(entrant);
    caller.onEnd(() => leave(lines, lane, place));
    // Only a navigation hands its calls on.
    if ((caller.owner as Partial<Scope>).kind !== 'navigation') return entrant;
    caller.onMove(() => {
      const newLines = this.#linesOf(caller.owner);
      if (newLines !== lines) {
        leave(lines, lane, place);
        entrant.line = lineOf((lines = newLines), lane);
        place = entrant.line.add(entrant);
        wakeFirst(entrant.line);
      }
      onMove?.(entrant);
    });
    return entrant;
  }

  #linesOf(owner: MagicAborter): Map<string | undefined, Line<Entrant>> {
    // Writes outlive their page, so all pages share their lines, which keeps them in order.
    const isPage =
      owner instanceof Scope && (owner.kind === 'route' || owner.kind === 'navigation');
    const key = isPage ? this : owner;
    let lines = this.#byOwner.get(key);
    if (!lines) this.#byOwner.set(key, (lines = new Map()));
    return lines;
  }
}

function lineOf(lines: Map<unknown, Line<Entrant>>, lane: unknown): Line<Entrant> {
  let line = lines.get(lane);
  if (!line) lines.set(lane, (line = new Line()));
  return line;
}

function leave(lines: Map<unknown, unknown>, lane: unknown, place: Place<Entrant>): void {
  const { line } = place.value;
  line.delete(place);
  // Named lanes have no bound, as each row of a table may have one.
  if (!line.size && lane !== undefined) lines.delete(lane);
  wakeFirst(line);
}

/** A microtask later: whatever aborted one call may be about to abort the next. */
function wakeFirst(line: Line<Entrant>): void {
  if (line.first?.proceed) void Promise.resolve().then(() => line.first?.proceed?.());
}
