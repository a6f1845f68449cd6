import { AbortError } from 'ngx-request-aborter/core';
import { Observable } from 'rxjs';
import type { Call } from '../../call/call';
import type { Plan } from '../../call/plan';
import type { Stage } from '../../call/stage';
import { Scope } from '../../owners/scope';

export function overlapStage({ options: { overlap } }: Plan): Stage | undefined {
  return overlap === 'latest' ? latest : overlap === 'queue' ? queue : undefined;
}

/** The pending calls of the same action and lane that were made before `call`, in any view. */
function earlierThan(call: Call): Call[] {
  const { action, options, source } = call.plan;
  if (call.background) return [];
  return [...source.outstanding.calls].filter(
    ({ id, background, plan }) =>
      id < call.id && !background && plan.action === action && plan.options.lane === options.lane,
  );
}

const latest: Stage = (next) => (call) =>
  new Observable((subscriber) => {
    const supersede = (): void => {
      for (const { owner, handle } of earlierThan(call)) {
        if (owner === call.owner)
          handle.abort(new AbortError('A later call replaced it', 'superseded'));
      }
    };
    // A call made during a navigation meets the page's earlier calls only when it lands.
    call.onMove = supersede;
    // This call goes first, so that it can join the request that it is about to replace.
    next(call).subscribe(subscriber);
    supersede();
  });

const isPage = ({ owner }: Call): boolean =>
  owner instanceof Scope && (owner.kind === 'route' || owner.kind === 'navigation');

const queue: Stage = (next) => (call) =>
  new Observable((subscriber) => {
    const proceed = (waited?: boolean): void => {
      if (call.ended) return;
      // Writes outlive their page, so all pages share one line and keep their order.
      const ahead = earlierThan(call).findLast(
        (other) => other.owner === call.owner || (isPage(other) && isPage(call)),
      );
      if (ahead) {
        // A microtask later: whatever aborted that call may be about to abort this one.
        ahead.onEnd(() => void Promise.resolve(true).then(proceed));
        if (!waited) call.note('queue');
        return;
      }
      if (waited) call.note('send');
      if (!call.ended) next(call).subscribe(subscriber);
    };
    proceed();
  });
