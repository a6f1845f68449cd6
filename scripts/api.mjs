// Rewrites the reports in api/ from the last build. With --check, compares them instead.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reportOn } from './api/report-on.mjs';
import { builtEntryPoints, PRIVATE } from './built-package.mjs';
import { ROOT } from './run.mjs';

const API = join(ROOT, 'api');
const problems = [];
const reports = new Map();
for (const { name, types } of builtEntryPoints()) {
  if (name === PRIVATE) continue;
  const result = reportOn(name, readFileSync(types, 'utf8'));
  reports.set(`${name.replace('/', '-')}.api.md`, result.report);
  problems.push(...result.problems.map((problem) => `${name}: ${problem}`));
}

mkdirSync(API, { recursive: true });
for (const name of new Set([...reports.keys(), ...readdirSync(API)])) {
  const file = join(API, name);
  const saved = existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r', '') : undefined;
  if (saved === reports.get(name)) continue;
  if (process.argv.includes('--check')) {
    problems.push(`api/${name} differs from the build. Run \`npm run api\` and review the diff.`);
  } else if (reports.has(name)) writeFileSync(file, reports.get(name));
  else rmSync(file);
}

for (const problem of problems) console.error(problem);
console.log(`Entry points: ${reports.size}. Problems: ${problems.length}.`);
process.exitCode = problems.length ? 1 : 0;
