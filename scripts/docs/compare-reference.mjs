import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const REPORT_TITLE = /^## API Report File for "(.+)"/;
const EXPORT = /^export (?:abstract )?(?:class|const|enum|function|interface|type) (\w+)/gm;
const HEADING = /^## `(.+)`$/;
const ENTRY = /^- \[`(\w+)`\]\([^)]+\): \S/;

/** The exports in a folder of API reports that the reference lacks, and its entries that are none. */
export function compareReference(file, folder) {
  const exported = new Set(
    readdirSync(folder).flatMap((name) => exportsIn(readFileSync(join(folder, name), 'utf8'))),
  );
  const listed = entriesIn(readFileSync(file, 'utf8'));
  return [
    ...[...exported]
      .filter((entry) => !listed.has(entry))
      .map((entry) => ({ file, line: 1, message: `${entry} needs a line with a link.` })),
    ...[...listed]
      .filter(([entry]) => !exported.has(entry))
      .map(([entry, line]) => ({ file, line, message: `${entry} is in no API report.` })),
  ];
}

function exportsIn(report) {
  const [, entryPoint] = REPORT_TITLE.exec(report);
  return [...report.matchAll(EXPORT)].map(([, name]) => `${name} of ${entryPoint}`);
}

function entriesIn(reference) {
  const lines = new Map();
  let entryPoint;
  for (const [index, text] of reference.split(/\r?\n/).entries()) {
    entryPoint = HEADING.exec(text)?.[1] ?? entryPoint;
    const name = ENTRY.exec(text)?.[1];
    if (name) lines.set(`${name} of ${entryPoint}`, index + 1);
  }
  return lines;
}
