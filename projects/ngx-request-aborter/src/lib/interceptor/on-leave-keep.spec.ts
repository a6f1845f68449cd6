import fc from 'fast-check';
import {
  provideRequestAborter,
  requestAborterInterceptor,
  withQuietAborts,
} from 'ngx-request-aborter';
import { withRouteAbort } from 'ngx-request-aborter/router';
import { useCountedClock } from '../../../testing/counted-clock';
import { history } from '../../../testing/plain-app/history';
import { type SetUp, traceOf } from '../../../testing/plain-app/trace';

const setUpWith = (onLeave: 'keep' | 'yield' | 'abort'): SetUp => ({
  interceptors: [requestAborterInterceptor({ onLeave })],
  providers: [provideRequestAborter(withRouteAbort(), withQuietAborts())],
});

describe('In an app that uses only HttpClient, any history of requests and navigations', () => {
  const clock = useCountedClock();
  let warn: jasmine.Spy;
  beforeEach(() => {
    warn = spyOn(console, 'warn');
    spyOn(console, 'log');
    // Under the fake clock, a real frame would race Angular's timer for the render.
    spyOn(window, 'requestAnimationFrame').and.returnValue(0);
  });

  /** The first line in which the app with the library differs from the app without it. */
  async function findDifference(setUp: SetUp, numRuns: number) {
    const seen: string[] = [];
    for (const steps of fc.sample(history, { seed: 1, numRuns })) {
      const expected = await traceOf(steps, clock);
      const actual = await traceOf(steps, clock, setUp);
      const at = [...expected, 'the end'].findIndex((line, i) => line !== (actual[i] ?? 'the end'));
      if (at >= 0) return { seen, difference: `"${actual[at]}", not "${expected[at]}"` };
      seen.push(...actual);
    }
    return { seen };
  }

  it('runs under what ng add writes exactly as it does with no library', async () => {
    const { seen, difference } = await findDifference(setUpWith('keep'), 60);
    expect(difference).toBeUndefined();
    expect(warn.calls.allArgs().filter(([text]) => /ngx-request-aborter/.test(text))).toEqual([]);

    // A run in which one of these never happened has proved too little.
    const mustHappen = [/is cancelled/, /^widget 6 gets/, /^timed\d+ fails "Timeout/, /chunk-lazy/];
    expect(mustHappen.filter((line) => !seen.some((each) => line.test(each)))).toEqual([]);
  }, 90_000);

  for (const onLeave of ['yield', 'abort'] as const) {
    it(`can run otherwise with onLeave: '${onLeave}'`, async () => {
      expect((await findDifference(setUpWith(onLeave), 20)).difference).toBeDefined();
    }, 90_000);
  }
});
