import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, machine, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../scripts/run.mjs';
import { printTable } from '../support/markdown.mjs';
import { median, quantile } from './statistics.mjs';

const PACKAGES = ['@angular/core', 'rxjs', '@tanstack/angular-query-experimental'];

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

const valuesOf = (samples) => samples.map(({ value }) => value);
const medianOf = (samples) => median(valuesOf(samples));
const inCase = (samples, value) => samples.filter(({ ofCase }) => ofCase === value);

/** The median, and the middle half in brackets if it is more than one figure. */
function summarize(samples) {
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) =>
    figure(quantile(valuesOf(samples), share)),
  );
  return low === high ? middle : `${middle} (${low}–${high})`;
}

/** A row for each case and contender, with its ratio to the fastest of `against`. */
function comparisonRows({ unit, quantity = 'Time', against, cases, moreColumns }, samples) {
  return (cases?.values ?? [undefined]).flatMap((value) => {
    const base = Math.min(...against.map((name) => medianOf(inCase(samples.get(name), value))));
    return [...samples].map(([contender, all], i) => {
      const own = inCase(all, value);
      return {
        ...(cases && { [cases.heading]: i ? '' : value }),
        Contender: contender,
        [`${quantity}, ${unit}`]: summarize(own),
        Ratio: (medianOf(own) / base).toFixed(2),
        ...moreColumns?.(own),
      };
    });
  });
}

/** A row for each contender, with the ratio of its last case to its first. */
function growthRows({ unit, quantity = 'Time', cases: { values, asColumns } }, samples) {
  return [...samples].map(([contender, all]) => ({
    [`${quantity}, ${unit}`]: contender,
    ...Object.fromEntries(values.map((value) => [asColumns(value), summarize(inCase(all, value))])),
    Growth: (medianOf(inCase(all, values.at(-1))) / medianOf(inCase(all, values[0]))).toFixed(2),
  }));
}

/** A row for each contender, and a column for each case. */
function gridRows({ unit, cases, moreColumns }, samples) {
  return [...samples].map(([contender, all]) => ({
    [`${cases.heading}, ${unit}`]: contender,
    ...Object.fromEntries(cases.values.map((value) => [value, summarize(inCase(all, value))])),
    ...moreColumns?.(all),
  }));
}

/** A row for each pair of contenders in `ratios`, with the ratio of their medians in each case. */
function ratioRows({ ratios, cases }, samples) {
  const typical = (contender, value) => medianOf(inCase(samples.get(contender), value));
  return ratios.map(([ours, peer]) => ({
    Ratio: `${ours} ÷ ${peer}`,
    ...Object.fromEntries(
      cases.values.map((value) => [
        value,
        (typical(ours, value) / typical(peer, value)).toFixed(2),
      ]),
    ),
  }));
}

/** Numbers are summarized. Words are counted, so that a result that varies shows as such. */
function describe(values) {
  if (typeof values[0] === 'number') return summarize(values.map((value) => ({ value })));
  if (new Set(values).size === 1) return values[0];
  const times = (word) => values.filter((value) => value === word).length;
  return [...new Set(values)].map((word) => `${word} (${times(word)}×)`).join(', ');
}

/** A row for each of a case's named results, and a column for each contender. */
function resultRows({ cases, against, ours }, samples) {
  return cases.values.flatMap((value) => {
    const columns = [...against, ...ours].map((contender) => ({
      contender,
      results: inCase(samples.get(contender), value).map(({ results }) => results),
    }));
    return Object.keys(columns[0].results[0]).map((name, i) => ({
      [cases.heading]: i ? '' : value,
      Result: name,
      ...Object.fromEntries(
        columns.map(({ contender, results }) => [
          contender,
          describe(results.map((result) => result[name])),
        ]),
      ),
    }));
  });
}

export function printWorkload(workload, samples) {
  const { name, title, rounds, cases } = workload;
  console.log(`## ${name}\n\n${title}.\nSamples of each: ${rounds.loads * rounds.samples}.\n`);
  if (cases?.haveResults) printTable(resultRows(workload, samples));
  else if (cases?.asGrid) printTable(gridRows(workload, samples));
  else printTable((cases?.asColumns ? growthRows : comparisonRows)(workload, samples));
  if (workload.ratios) printTable(ratioRows(workload, samples));
}
