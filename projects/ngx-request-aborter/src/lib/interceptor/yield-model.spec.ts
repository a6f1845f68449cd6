import fc from 'fast-check';
import { useCountedClock } from '../../../testing/counted-clock';
import { stopApps } from '../../../testing/start-app';
import { play } from '../../../testing/yield-model/play';
import { demand } from '../../../testing/yield-model/referee';
import { script } from '../../../testing/yield-model/script';

/** A run in which one of these never happened has proved too little. */
const MUST_HAPPEN = ['cut 3', 'cut for a running navigation', 'wanted again', 'open after 10 s'];

describe('Any script of plain requests, navigations, answers and time', () => {
  const clock = useCountedClock();
  afterEach(stopApps);

  it('gives each subscriber what it gets without the interceptor, within the laws of yielding', async () => {
    const tally: Record<string, number> = {};
    const law = fc.asyncProperty(script, async (steps) => {
      const expected = await play(steps, clock);
      const actual = await play(steps, clock, tally);
      actual.forEach(({ seen, dropped }, index) => {
        const both = [seen, expected[index].seen];
        // One that unsubscribed may have come further in either app.
        const length = dropped ? Math.min(...both.map((each) => each.length)) : Infinity;
        const [got, due] = both.map((each) => JSON.stringify(each.slice(0, length)));
        demand(got === due, 'A subscriber gets what it would have got', `${got}, not ${due}`);
      });
    });
    await fc.assert(law, { seed: 1, numRuns: 50, includeErrorInReport: true });
    expect(MUST_HAPPEN.filter((what) => !tally[what])).toEqual([]);
  }, 60_000);
});
