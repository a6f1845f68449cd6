import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  HttpResponse,
} from '@angular/common/http';
import { createMagicAborter, TimeoutError } from 'ngx-request-aborter/core';
import { Subject } from 'rxjs';
import { useCountedClock } from '../../../testing/counted-clock';
import { nextTask } from '../../../testing/promises';
import type { Policy } from '../contract/policy';
import { Invalidations } from '../invalidation/invalidations';
import { LimitScheduler } from '../scheduling/scheduler';
import { invalidatePolicy } from './invalidate/invalidate-policy';
import { limitPolicy } from './limit/limit-policy';
import { Lanes } from './overlap/lanes';
import { overlapPolicy } from './overlap/overlap-policy';
import { retryPolicy } from './retry/retry-policy';
import { sharePolicy } from './share/share-policy';
import { timeoutPolicy } from './timeout/timeout-policy';

/** Runs requests through one policy, with no app: a caller is a plain object, and `next` a list. */
function harness(policy: Policy) {
  const owner = createMagicAborter();
  const sent: Subject<HttpEvent<unknown>>[] = [];
  const next = () => sent[sent.push(new Subject()) - 1];
  const run = (key?: string) => {
    const heard: unknown[] = [];
    const cleanups: (() => void)[] = [];
    const end = (outcome) => (heard.push(outcome), cleanups.splice(0).forEach((each) => each()));
    const caller: any = {
      owner,
      note: (type) => heard.push(type),
      onEnd: (cleanup) => cleanups.push(cleanup),
      onMove: () => undefined,
      abort: ({ kind }) => end(kind),
      fail: end,
    };
    const subscription = policy(
      { url: '/', where: 'GET /', body: null, key, notBefore: 0, caller, waiters: caller },
      next,
    ).subscribe({
      next: (event) => event.type === HttpEventType.Response && end(event.body),
      error: end,
    });
    cleanups.push(() => subscription.unsubscribe());
    return heard;
  };
  const answer = (index: number) => sent[index].next(new HttpResponse({ body: `answer ${index}` }));
  return { run, sent, answer };
}

describe('With no app around it,', () => {
  const clock = useCountedClock();

  it('the timeout policy fails its caller', async () => {
    const { run, sent } = harness(timeoutPolicy(100));
    const heard = run();
    await clock.pass(100);
    expect([heard, sent[0].observed]).toEqual([[jasmine.any(TimeoutError)], false]);
  });

  it('the overlap policy replaces an earlier request', () => {
    const { run, sent } = harness(overlapPolicy(new Lanes(), { overlap: 'latest' }));
    expect([run(), run()]).toEqual([['superseded'], []]);
    expect(sent.map(({ observed }) => observed)).toEqual([false, true]);
  });

  it('the invalidate policy outdates its names when the write ends', () => {
    const invalidations = new Invalidations();
    const { run, answer } = harness(invalidatePolicy(invalidations, ['servers']));
    const before = invalidations.now();
    run();
    expect(invalidations.lastOf('servers') > before).toBeFalse();
    answer(0);
    expect(invalidations.lastOf('servers') > before).toBeTrue();
  });

  it('the share policy gives one key one request', () => {
    const reads: any = { byKey: new Map(), invalidations: new Invalidations() };
    const { run, answer } = harness(sharePolicy(reads, { name: '', joins: true, isUrgent: false }));
    const heard = [run('a'), run('a')];
    answer(0);
    expect(heard).toEqual([['answer 0'], ['join', 'answer 0']]);
  });

  it('the retry policy sends again after its wait', async () => {
    const { run, sent, answer } = harness(
      retryPolicy({ delay: 100 }, { add: () => () => undefined }),
    );
    const heard = run();
    sent[0].error(new HttpErrorResponse({ status: 503 }));
    await clock.pass(100);
    answer(1);
    expect(heard).toEqual(['retry', 'answer 1']);
  });

  it('the limit policy holds a request until a slot is free', async () => {
    const { run, answer } = harness(limitPolicy(new LimitScheduler(1), 'auto'));
    const [, second] = [run(), run()];
    answer(0);
    await nextTask();
    answer(1);
    expect(second).toEqual(['queue', 'send', 'answer 1']);
  });
});
