import { useCountedClock } from '../../testing/counted-clock';
import { playJobModel } from '../../testing/job-model';
import { stopApps } from '../../testing/start-app';

describe('Jobs, in random histories', () => {
  const clock = useCountedClock();
  afterEach(stopApps);

  for (let seed = 1; seed <= 80; seed++) {
    it(`keep their laws with seed ${seed}`, async () => {
      const runs = await playJobModel(seed);
      expect([runs.some((run) => run.cancelsAnswered), clock.timers()]).toEqual([true, 0]);
    });
  }
});
