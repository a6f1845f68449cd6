import {
  HttpErrorResponse,
  type HttpEvent,
  HttpEventType,
  HttpResponse,
} from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { provideRequestAborter, withRequestLimit } from 'ngx-request-aborter';
import { createMagicAborter, TimeoutError } from 'ngx-request-aborter/core';
import { Subject } from 'rxjs';
import { useCountedClock } from '../../../testing/counted-clock';
import { nextTask } from '../../../testing/promises';
import { provideChangeDetection } from '../../../testing/set-up';
import { AppHost } from '../host/app-host';
import { Invalidations } from '../invalidation/invalidations';
import { buildPipeline } from '../pipeline/build-pipeline';
import type { HttpPolicyFactory, HttpSetup } from '../pipeline/http-policy';
import { createRecord } from '../pipeline/request-record';
import { invalidatePolicy } from './invalidate/invalidate-policy';
import { limitPolicy } from './limit/limit-policy';
import { overlapPolicy } from './overlap/overlap-policy';
import { retryPolicy } from './retry/retry-policy';
import { sharePolicy } from './share/share-policy';
import { timeoutPolicy } from './timeout/timeout-policy';

/** Runs frozen records through one policy. What tracks each is a plain object, and the backend a list. */
function harness(factory: HttpPolicyFactory, options: HttpSetup['options'], isRead = true) {
  const setup: any = { options, isRead, action: {}, resourceName: '/', cacheNames: new Set() };
  const pipeline = buildPipeline([factory], setup, TestBed.inject(AppHost));
  const owner = createMagicAborter();
  const sent: Subject<HttpEvent<unknown>>[] = [];
  const next = () => sent[sent.push(new Subject()) - 1];
  const run = (key?: string) => {
    const heard: unknown[] = [];
    const cleanups: (() => void)[] = [];
    const end = (outcome) => (heard.push(outcome), cleanups.splice(0).forEach((each) => each()));
    const tracked: any = {
      settings: { kind: 'call' },
      owner,
      note: (type) => heard.push(type),
      onEnd: (cleanup) => cleanups.push(cleanup),
      abort: ({ kind }) => end(kind),
      fail: end,
    };
    const record = createRecord(tracked, { url: '/', where: 'GET /', body: { id: 1 } });
    const subscription = pipeline(Object.freeze({ ...record, key }), next).subscribe({
      next: (event) => event.type === HttpEventType.Response && end(event.body),
      error: end,
    });
    cleanups.push(() => subscription.unsubscribe());
    return heard;
  };
  const answer = (index: number) => sent[index].next(new HttpResponse({ body: `answer ${index}` }));
  return { run, sent, answer };
}

describe('By itself,', () => {
  const clock = useCountedClock();
  beforeEach(() => {
    const providers = [provideChangeDetection(), provideRequestAborter(withRequestLimit(1))];
    TestBed.configureTestingModule({ providers });
  });

  it('the timeout policy fails its request', async () => {
    const { run, sent } = harness(timeoutPolicy, { timeout: 100 });
    const heard = run();
    await clock.pass(100);
    expect([heard, sent[0].observed]).toEqual([[jasmine.any(TimeoutError)], false]);
  });

  it('the overlap policy replaces an earlier request', () => {
    const { run, sent } = harness(overlapPolicy, { overlap: 'latest' });
    expect([run(), run()]).toEqual([['superseded'], []]);
    expect(sent.map(({ observed }) => observed)).toEqual([false, true]);
  });

  it('the invalidate policy outdates its names when the write ends', () => {
    const invalidations = TestBed.inject(Invalidations);
    const { run, answer } = harness(invalidatePolicy, { invalidates: 'servers' }, false);
    const before = invalidations.now();
    run();
    expect(invalidations.lastOf('servers') > before).toBeFalse();
    answer(0);
    expect(invalidations.lastOf('servers') > before).toBeTrue();
  });

  it('the share policy gives one key one request', () => {
    const { run, answer } = harness(sharePolicy, { share: true });
    const heard = [run('a'), run('a')];
    answer(0);
    expect(heard).toEqual([['answer 0'], ['join', 'answer 0']]);
  });

  it('the retry policy sends again after its wait', async () => {
    const { run, sent, answer } = harness(retryPolicy, { retry: { delay: 100 } });
    const heard = run();
    sent[0].error(new HttpErrorResponse({ status: 503 }));
    await clock.pass(100);
    answer(1);
    expect(heard).toEqual(['retry', 'answer 1']);
  });

  it('the limit policy holds a request until a slot is free', async () => {
    const { run, answer } = harness(limitPolicy, {});
    const [, second] = [run(), run()];
    answer(0);
    await nextTask();
    answer(1);
    expect(second).toEqual(['queue', 'send', 'answer 1']);
  });
});
