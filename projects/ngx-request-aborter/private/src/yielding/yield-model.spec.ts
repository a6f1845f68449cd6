import fc from 'fast-check';
import { useCountedClock } from '../../../testing/counted-clock';
import { stopApps } from '../../../testing/start-app';
import { play } from '../../../testing/yield-model/play';
import { demand, type Followed, isOverdue } from '../../../testing/yield-model/referee';
import { script, type Step, timedScript } from '../../../testing/yield-model/script';

for (const resend of [false, true]) {
  describe(`With resend: ${resend}, any script of plain requests, navigations and answers`, () => {
    const clock = useCountedClock();
    // Pages here wait for seconds.
    beforeEach(() => spyOn(console, 'warn'));
    afterEach(stopApps);

    /** Plays `steps` without the library and with it. Every subscriber must end, and end alike. */
    async function playBoth(steps: Step[], tally: Record<string, number>) {
      const expected = await play(steps, clock);
      const actual = await play(steps, clock, { tally, resend });
      actual.subscribers.forEach(({ seen, dropped }, index) => {
        const both = [seen, expected.subscribers[index].seen];
        // One that unsubscribed may have come further in either app.
        const length = dropped ? Math.min(...both.map((each) => each.length)) : Infinity;
        const [got, due] = both.map((each) => JSON.stringify(each.slice(0, length)));
        demand(got === due, 'A subscriber gets what it would have got', `${got}, not ${due}`);
        demand(dropped || seen.at(-1) === 'complete', 'Every subscriber ends', got);
      });
      return { expected, actual };
    }

    it('gives each subscriber what it gets without the interceptor, within the laws of yielding', async () => {
      const tally: Record<string, number> = {};
      const law = fc.asyncProperty(script, async (steps) => void (await playBoth(steps, tally)));
      await fc.assert(law, { seed: 1, numRuns: 50, includeErrorInReport: true });

      // A run in which one of these never happened has proved too little.
      const mustHappen = [
        ...[resend ? 'cut 3' : 'cut 1', 'cut for a running navigation', 'wanted again'],
        ...['open after 10 s', 'answer held'],
      ];
      expect(mustHappen.filter((what) => !tally[what])).toEqual([]);
    }, 90_000);

    it('keeps the order that alike reads have without the interceptor, although the older yielded', async () => {
      let pairs = 0;
      const law = fc.asyncProperty(timedScript, async (steps) => {
        const { expected, actual } = await playBoth(steps, {});
        const turnWithout = ({ name }: Followed) => {
          const same = expected.referee.all.filter((each) => each.name === name);
          return same.length === 1 ? same[0].delivery?.turn : undefined;
        };
        for (const [older, newer] of actual.referee.alikePairs()) {
          if (!older.cuts || !older.delivery || !newer.delivery) continue;
          if (!(turnWithout(older)! < turnWithout(newer)!)) continue;
          if (isOverdue(newer.answeredAt, newer.delivery.at)) continue;
          // An answer that came before the cut owes nothing to it.
          if (newer.delivery.at <= older.firstCutAt!) continue;
          pairs++;
          const isKept = older.delivery.turn < newer.delivery.turn;
          demand(isKept, 'Alike reads keep their order', `${older.name}, ${newer.name}`);
        }
      });
      await fc.assert(law, { seed: 1, numRuns: 60, includeErrorInReport: true });
      expect(pairs).toBeGreaterThan(20);
    }, 90_000);
  });
}
