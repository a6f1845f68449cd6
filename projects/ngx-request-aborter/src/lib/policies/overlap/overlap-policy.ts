import { AbortError } from 'ngx-request-aborter/core';
import { Observable } from 'rxjs';
import type { Policy } from '../../contract/policy';
import type { RequestOptions } from '../../options/request-options';
import type { Entrant, Lanes } from './lanes';

/**
 * Decides what a call does about the earlier ones of its action, owner and lane. Calls with no
 * `overlap` enter their lane too, since a later call may replace them or wait for them.
 */
export function overlapPolicy(
  lanes: Lanes,
  { overlap, lane }: Pick<RequestOptions, 'overlap' | 'lane'>,
): Policy {
  // A call made during a navigation meets the page's earlier calls only when it lands.
  const onMove = overlap === 'latest' ? replaceEarlier : undefined;

  return (request, next) => {
    const { caller } = request;
    if (caller.background || !(overlap || lanes.areOpen)) return next(request);
    const entrant = lanes.enter(caller, lane, onMove);
    if (overlap === 'latest') {
      return new Observable((subscriber) => {
        // This call goes first, so that it can join the request that it is about to replace.
        next(request).subscribe(subscriber);
        replaceEarlier(entrant);
      });
    }
    if (overlap !== 'queue' || entrant.line.first === entrant) return next(request);

    return new Observable((subscriber) => {
      entrant.proceed = () => {
        entrant.proceed = undefined;
        caller.note('send');
        if (!subscriber.closed) next(request).subscribe(subscriber);
      };
      caller.note('queue');
    });
  };
}

function replaceEarlier({ line, number, caller: { owner } }: Entrant): void {
  for (const other of line.list()) {
    if (other.number < number && other.caller.owner === owner) {
      other.caller.abort(new AbortError('A later call replaced it', 'superseded'));
    }
  }
}
