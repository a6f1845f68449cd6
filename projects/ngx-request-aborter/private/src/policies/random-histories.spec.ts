import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { useCountedClock } from '../../../testing/counted-clock';
import { scenarios } from '../../../testing/model/scenario';
import { Trial } from '../../../testing/model/trial';

const SEED = 1;
const RUNS = 150;

describe('in any order of calls, replies, failures, aborts, waits and navigations', () => {
  const clock = useCountedClock();

  it('the library does what the model does', async () => {
    // With no jitter and no frames, the seed alone decides what happens.
    spyOn(Math, 'random').and.returnValue(0);
    spyOn(window, 'requestAnimationFrame').and.returnValue(0);
    const met = new Set<string>();

    const holds = fc.asyncProperty(scenarios, async (scenario) => {
      const trial = new Trial(scenario, clock);
      try {
        await trial.play();
      } finally {
        TestBed.resetTestingModule();
      }
      trial.model.met.forEach((situation) => met.add(situation));
    });
    await fc.assert(holds, { seed: SEED, numRuns: RUNS, includeErrorInReport: true });

    expect([...met].sort()).toEqual([
      'data',
      'evicted',
      'expired',
      'fresh hit',
      'handed over',
      'joined',
      'late answer',
      'limited',
      'manual',
      'navigation',
      'queued',
      'retried',
      'stale hit',
      'status 404',
      'status 503',
      'superseded',
      'timeout',
    ]);
  }, 80_000);
});
