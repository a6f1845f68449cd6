// npm run bench [-- [workload…] [--profile]]
import { parseArgs } from 'node:util';
import { launchBrowser } from '../tests/support/browser.mjs';
import { printProfile } from './measure/profile.mjs';
import { printSetting, printWorkload } from './measure/report.mjs';
import { takeSamples } from './measure/take-samples.mjs';
import { buildPage } from './support/build-page.mjs';
import { printTable } from './support/markdown.mjs';
import { openTab } from './support/open-tab.mjs';
import { servePage } from './support/serve-page.mjs';
import { PAGE_SWITCHES } from './workloads/page-switch.mjs';
import { PanelApi } from './workloads/panel-api.mjs';
import { PER_OPERATION } from './workloads/per-operation.mjs';

const { values: flags, positionals: names } = parseArgs({
  options: { profile: { type: 'boolean' } },
  allowPositionals: true,
});
const offered = flags.profile ? PER_OPERATION : [...PAGE_SWITCHES, ...PER_OPERATION];
const known = offered.map(({ name }) => name);
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`"${unknown}" is not one of the workloads: ${known.join(', ')}.`);
  process.exit(2);
}
const workloads = offered.filter(({ name }) => !names.length || names.includes(name));

const folder = buildPage('bench', flags.profile && { configuration: 'profile', keepNames: true });
const api = new PanelApi();
const server = await servePage(folder, api.handle);
const browser = await launchBrowser({ args: ['--js-flags=--expose-gc'] });

async function openContender({ suite }, contender) {
  const tab = await openTab(browser, server.url);
  // With its cache on, Chromium holds a request back until an identical one is answered.
  await tab.devtools.send('Network.enable');
  await tab.devtools.send('Network.setCacheDisabled', { cacheDisabled: true });
  await tab.call('setUp', suite, contender);
  return tab;
}

try {
  if (flags.profile) {
    for (const workload of workloads) await printProfile(workload, { openContender, folder });
  } else {
    printSetting(browser);
    const targets = [];
    for (const workload of workloads) {
      targets.push(printWorkload(workload, await takeSamples(workload, { openContender, api })));
    }
    console.log('## Targets\n');
    printTable(targets);
  }
} finally {
  await browser.close();
  server.close();
}
