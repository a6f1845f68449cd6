import { readdirSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename, join } from 'node:path';
import { printTable } from '../support/markdown.mjs';

const FUNCTIONS_SHOWN = 30;
const SAMPLES = 15;

/** Prints where our contender spends its time. A function that was inlined counts as its caller. */
export async function printProfile(
  workload,
  { openContender, folder, contender = workload.ours.at(-1) },
) {
  const tab = await openContender(workload, contender);
  const sample = () => workload.sample(tab, contender, undefined, workload.cases?.values.at(-1));
  for (let i = 0; i < workload.rounds.warmUps; i++) await sample();
  await tab.devtools.send('Profiler.enable');
  await tab.devtools.send('Profiler.setSamplingInterval', { interval: 200 });
  await tab.devtools.send('Profiler.start');
  for (let i = 0; i < SAMPLES; i++) await sample();
  const { profile } = await tab.devtools.send('Profiler.stop');
  await tab.close();

  const maps = new Map(
    readdirSync(folder)
      .filter((file) => file.endsWith('.js.map'))
      .map((file) => [
        basename(file, '.map'),
        new SourceMap(JSON.parse(readFileSync(join(folder, file)))),
      ]),
  );
  const hits = new Map();
  let total = 0;
  for (const { callFrame, hitCount } of profile.nodes) {
    const { functionName, url, lineNumber, columnNumber } = callFrame;
    if (functionName === '(idle)' || !hitCount) continue;
    const entry = maps.get(basename(url))?.findEntry(lineNumber, columnNumber);
    const place = entry?.originalSource
      ? `${basename(entry.originalSource)}:${entry.originalLine + 1}`
      : '';
    const key = `${functionName || '(anonymous)'}\n${place}`;
    hits.set(key, (hits.get(key) ?? 0) + hitCount);
    total += hitCount;
  }

  console.log(`## Profile of ${workload.name} (${contender})\n`);
  printTable(
    [...hits]
      .sort(([, a], [, b]) => b - a)
      .slice(0, FUNCTIONS_SHOWN)
      .map(([key, count]) => {
        const [name, place] = key.split('\n');
        const share = `${((100 * count) / total).toFixed(1)}%`;
        return { 'Self time': share, Function: name, Source: place };
      }),
  );
}
