import { AbortError } from 'ngx-request-aborter/core';
import { Observable } from 'rxjs';
import { CAPACITY } from '../../checks/rules';
import type { GeneralPolicyFactory } from '../../pipeline/policy';
import { withOwnBody } from '../../pipeline/request-record';
import { Lanes, type Turn } from './lanes';

/** By action, so that calls made through different views still replace or wait for each other. */
const LANES_BY_ACTION = /* @__PURE__ */ new WeakMap<object, Lanes>();

/**
 * Decides what a call does about the earlier ones of its action, owner and lane. Calls with no
 * `overlap` enter their lane too, since a later call may replace them or wait for them.
 */
export const overlapPolicy: GeneralPolicyFactory = {
  rules: { overlap: ['all', 'latest', 'queue'], lane: 'string', concurrency: CAPACITY },
  create({ action, options: { overlap, lane, concurrency = 1 } }) {
    const lanes = LANES_BY_ACTION.get(action) ?? new Lanes();
    LANES_BY_ACTION.set(action, lanes);
    // A call made during a navigation replaces the page's earlier calls once that page owns it.
    const onMove = overlap === 'latest' ? replaceEarlier : undefined;

    return (request, next) => {
      const { tracked } = request;
      if (tracked.background) return next(request);
      const turn = lanes.enter(tracked, lane, onMove);
      if (overlap === 'latest') {
        return new Observable((subscriber) => {
          // This call goes first, so that it can join the request that it is about to replace.
          next(request).subscribe(subscriber);
          replaceEarlier(turn);
        });
      }
      if (overlap !== 'queue' || concurrency === Infinity) return next(request);

      const queued = withOwnBody(request);
      if (lanes.hasTurn(turn, concurrency)) return next(queued);
      return new Observable((subscriber) => {
        const proceed = (): void => {
          turn.waiting = undefined;
          tracked.note('send');
          if (!subscriber.closed) next(queued).subscribe(subscriber);
        };
        turn.waiting = { places: concurrency, proceed };
        tracked.note('queue');
      });
    };
  },
};

function replaceEarlier({ line, number, tracked: { owner } }: Turn): void {
  for (const other of line.list()) {
    if (other.number < number && other.tracked.owner === owner) {
      other.tracked.abort(new AbortError('A later call replaced it', 'superseded'));
    }
  }
}
