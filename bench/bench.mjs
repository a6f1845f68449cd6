// npm run bench [-- [workload…] [--samples=N] [--profile [--contender=NAME]]]
import { parseArgs } from 'node:util';
import { launchBrowser } from '../tests/support/browser.mjs';
import { printProfile } from './measure/profile.mjs';
import { printSetting, printWorkload } from './measure/report.mjs';
import { takeSamples } from './measure/take-samples.mjs';
import { buildPage } from './support/build-page.mjs';
import { openTab } from './support/open-tab.mjs';
import { servePage } from './support/serve-page.mjs';
import { BOARD_CREATION, BOARDS } from './workloads/board.mjs';
import { COSTS } from './workloads/costs.mjs';
import { withImages } from './workloads/image-api.mjs';
import { IMAGES } from './workloads/images.mjs';
import { JOBS } from './workloads/jobs.mjs';
import { PAGE_SWITCHES } from './workloads/page-switch.mjs';
import { PanelApi } from './workloads/panel-api.mjs';
import { PER_OPERATION } from './workloads/per-operation.mjs';
import { PREFETCH } from './workloads/prefetch.mjs';
import { STREAMS } from './workloads/stream.mjs';
import { YIELDING } from './workloads/yielding.mjs';

const { values: flags, positionals: names } = parseArgs({
  options: {
    profile: { type: 'boolean' },
    contender: { type: 'string' },
    samples: { type: 'string' },
  },
  allowPositionals: true,
});
if (flags.samples !== undefined && !/^[1-9]\d*$/.test(flags.samples)) {
  console.error(`--samples must be a whole number, 1 or more, but got "${flags.samples}".`);
  process.exit(2);
}
const offered = flags.profile
  ? [...PER_OPERATION, BOARD_CREATION]
  : [
      ...PAGE_SWITCHES,
      ...YIELDING,
      ...IMAGES,
      PREFETCH,
      ...BOARDS,
      ...JOBS,
      ...PER_OPERATION,
      ...STREAMS,
      ...COSTS,
    ];
const known = offered.map(({ name }) => name);
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`"${unknown}" is not one of the workloads: ${known.join(', ')}.`);
  process.exit(2);
}
const workloads = offered.filter(({ name }) => !names.length || names.includes(name));

const folder = buildPage('bench', flags.profile && { configuration: 'profile', keepNames: true });
const browser = await launchBrowser({ args: ['--js-flags=--expose-gc'] });

async function run(workload) {
  const { http2, Api = PanelApi, ...behaviour } = workload.server ?? {};
  const api = new Api(behaviour);
  const server = await servePage(folder, withImages(api.handle), {
    http2,
    onScript: api.handleScript,
  });

  async function openContender({ suite, options }, contender) {
    const tab = await openTab(browser, server.url, { selfSigned: http2 });
    await tab.call('setUp', suite, contender, options);
    return tab;
  }

  try {
    if (flags.profile)
      await printProfile(workload, { openContender, folder, contender: flags.contender });
    else printWorkload(workload, await takeSamples(workload, { openContender, api }));
  } finally {
    server.close();
  }
}

try {
  if (!flags.profile) printSetting(browser);
  for (const workload of workloads) {
    const start = performance.now();
    const fewer = flags.samples && { loads: 1, samples: Number(flags.samples) };
    await run({ ...workload, rounds: { ...workload.rounds, ...fewer } });
    console.error(`${workload.name} took ${Math.round((performance.now() - start) / 1000)} s.\n`);
  }
} finally {
  await browser.close();
}
