import { TestBed } from '@angular/core/testing';
import { createMagicAborter, createTask } from 'ngx-request-aborter';
import { OwnerTree } from 'ngx-request-aborter/private';
import { survivors } from '../../testing/collect-garbage';
import { useCountedClock } from '../../testing/counted-clock';
import { jobApp } from '../../testing/job-app';
import { nextTask } from '../../testing/promises';
import { setUp } from '../../testing/set-up';
import { openPanel } from '../testing/open-panel';

const ignore = () => undefined;
const ABORTED = 'aborted: manual';

describe('The inspector, with a task', () => {
  it('lists each run under its name, and fires the signal of the one that it aborts', async () => {
    setUp();
    const panel = openPanel();
    const signals: AbortSignal[] = [];
    const search = TestBed.runInInjectionContext(() =>
      createTask({
        name: 'search',
        safe: true,
        run: (work: () => Promise<unknown>, { signal }) => (signals.push(signal), work()),
      }),
    );
    search.execute(() => Promise.resolve());
    search.execute(() => Promise.reject(new RangeError('secret'))).catch(ignore);
    search.execute(() => new Promise(ignore));
    await nextTask();

    expect(panel.render().press('Abort TASK search').column('.address, .status, .tag')).toEqual([
      `TASK search | ${ABORTED}`,
      'TASK search | failed: RangeError',
      'TASK search | done',
    ]);
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, false, true]);
  });
});

describe('The inspector, with a job', () => {
  const clock = useCountedClock();
  beforeEach(() => void spyOn(console, 'warn'));

  function start(config = {}) {
    const app = jobApp({ name: 'report', pollEvery: 100, ...config });
    const panel = openPanel().render();
    return { ...app, panel, rows: () => panel.render().column('.status, .tag') };
  }

  it('shows one row, which counts its polls and their retries', async () => {
    const { panel, rows, started, reply } = start();
    await started();
    expect(rows()).toEqual(['pending | 0 polls']);
    await clock.pass(100);
    await reply({ id: 7 });
    expect(rows()).toEqual(['pending | 1 poll']);

    await clock.pass(100);
    await reply('', 503);
    await clock.pass(1000);
    await reply({ id: 7, done: true });
    expect(rows()).toEqual(['done | 2 polls | retried 1× (HTTP 503)']);
    expect(panel.column('.address')).toEqual(['JOB report']);
  });

  it('does not claim to know the polls from before it opened', async () => {
    const { started, reply } = jobApp({ pollEvery: 100 });
    await started();
    const panel = openPanel();
    await clock.pass(100);
    await reply({ id: 7, done: true });
    expect(panel.render().outcomes()).toEqual(['done | ≥ 1 poll']);
  });

  for (const [status, tag] of [
    [204, 'cancel arrived'],
    [404, 'cancel arrived'],
    [403, 'cancel failed (HTTP 403)'],
  ] as const) {
    it(`says "${tag}" once its cancel has got ${status}`, async () => {
      const { panel, rows, started, reply } = start();
      await started();
      panel.render().press('Abort JOB report');
      expect(rows()).toEqual([`${ABORTED} | 0 polls | cancel sent`]);
      await reply('', status);
      expect(rows()).toEqual([`${ABORTED} | 0 polls | ${tag}`]);
    });
  }

  it('shows the cancel of a job that failed', async () => {
    const { rows, started, reply } = start();
    await started();
    await clock.pass(100);
    await reply('', 400);
    await reply('');
    expect(rows()).toEqual(['failed: HTTP 400 | 1 poll | cancel arrived']);
  });

  it('shows a cancel that had to wait for the reply to the start, also while paused', async () => {
    const { job, panel, rows, reply } = start();
    job.execute({}).abort();
    panel.render().press('Pause');
    expect(rows()).toEqual([`${ABORTED} | 0 polls | no cancel sent`]);
    await reply({ id: 7 });
    await reply('');
    expect(rows()).toEqual([`${ABORTED} | 0 polls | cancel arrived`]);
    expect(panel.press('Resume').column('.tag')).toEqual(['0 polls | cancel arrived']);
  });

  it('does not bring back a row that was cleared before its cancel arrived', async () => {
    const { panel, rows, started, reply } = start();
    (await started()).handle.abort();
    panel.render().press('Clear');
    await reply('');
    expect(rows()).toEqual([]);
  });
});

describe("The inspector's history", () => {
  it('holds nothing of a job whose cancel has arrived', async () => {
    const { job, reply } = jobApp();
    const panel = openPanel();
    const refs = await (async () => {
      const [scope, input] = [createMagicAborter(), { year: 2030 }];
      const handle = job.with({ scope }).execute(input);
      const [run] = TestBed.inject(OwnerTree).requests.all;
      panel.render();
      handle.abort('closed');
      await reply({ id: 7 });
      await reply('');
      return [scope, input, handle, run].map((value) => new WeakRef<object>(value));
    })();
    panel.render();

    expect(await survivors(refs)).toBe(0);
    expect(panel.column('.tag')).toEqual(['0 polls | cancel arrived']);
  });
});
