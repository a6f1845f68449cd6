import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, machine, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../scripts/run.mjs';
import { printTable } from '../support/markdown.mjs';
import { median, quantile } from './statistics.mjs';

const PACKAGES = [
  '@angular/core',
  'rxjs',
  '@tanstack/angular-query-experimental',
  '@xuchaoqian/abortable-promise',
];

const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
const versionOf = (name) =>
  JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'))).version;

export function printSetting(browser) {
  const setting = {
    Processor: `${cpus()[0]?.model}, ${availableParallelism()} cores`,
    System: `${type()} ${machine()}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
    'Load average at the start': loadavg()[0].toFixed(1),
    Chromium: `${browser.version()}, headless`,
    Node: process.versions.node,
    App: "production build, no zone.js, HttpClient's default backend",
    ...Object.fromEntries(PACKAGES.map((name) => [name, versionOf(name)])),
  };
  printTable(Object.entries(setting).map(([Setting, Value]) => ({ Setting, Value })));
}

/** Prints a workload's table, and returns its row for the table of targets. */
export function printWorkload({ name, title, unit, ours, against, limit, moreColumns }, samples) {
  const valuesOf = (contender) => samples.get(contender).map(({ value }) => value);
  const medianOf = (contender) => median(valuesOf(contender));
  const byMedian = (contenders) => contenders.toSorted((a, b) => medianOf(a) - medianOf(b));
  const baseline = byMedian(against)[0];
  const ratioOf = (contender) => medianOf(contender) / medianOf(baseline);
  const span = (contender, ...shares) =>
    shares.map((share) => figure(quantile(valuesOf(contender), share))).join(' to ');

  console.log(`## ${name}\n\n${title}. ${valuesOf(baseline).length} samples each.\n`);
  printTable(
    [...samples.keys()].map((contender) => ({
      Contender: contender,
      [`Median, ${unit}`]: figure(medianOf(contender)),
      'Middle half': span(contender, 0.25, 0.75),
      Range: span(contender, 0, 1),
      Ratio: ratioOf(contender).toFixed(2),
      ...moreColumns?.(samples.get(contender)),
    })),
  );

  const judged = byMedian(ours).at(-1);
  const describe = (contender) => `${figure(medianOf(contender))} ${unit} (${contender})`;
  return {
    Workload: name,
    'Our slowest': describe(judged),
    Against: describe(baseline),
    Ratio: ratioOf(judged).toFixed(2),
    Limit: limit?.toFixed(2) ?? 'none',
    Result: limit ? (ratioOf(judged) <= limit ? 'met' : 'missed') : '',
  };
}
