import { board } from './board/board';
import { call, plain } from './calls';
import type { Contenders, Sampler } from './contender';
import { COSTS } from './costs/costs';
import { images } from './images';
import { jobs } from './jobs/jobs';
import { pageSwitch } from './page-switch';
import { prefetch } from './prefetch';
import { stream } from './stream';
import { yielding } from './yielding/yielding';

const SUITES: Record<string, Contenders> = {
  yielding,
  images,
  prefetch,
  board,
  jobs,
  pageSwitch,
  plain,
  call,
  stream,
  ...COSTS,
};

let sampler: Sampler;

// A tab serves one contender, so that none pays for another's garbage, timers or type feedback.
const driver = {
  async setUp(suite: string, contender: string, options: never): Promise<void> {
    const setUp = SUITES[suite]?.[contender];
    if (!setUp) throw new Error(`The suite "${suite}" has no contender "${contender}".`);
    if (!crossOriginIsolated) throw new Error('The clock is coarse: the page is not isolated.');
    sampler = await setUp(options);
  },
  sample: (input: never) => sampler(input),
};
Object.assign(window, { driver });
