import { readFileSync } from 'node:fs';

const TABLE = /^\| Option +\| Default +\| Taken by /;

const keyOf = ({ name, place }) => `"${name}" of ${place}`;

/** Where the table of options in `file` differs from `options`, which `listOptions` gives. */
export function compareOptions(file, options) {
  const unlisted = new Map(options.map((option) => [keyOf(option), option]));
  const problems = [];
  for (const { line, ...listed } of readTable(readFileSync(file, 'utf8'))) {
    const key = keyOf(listed);
    const { defaultValue } = unlisted.get(key) ?? {};
    if (!unlisted.delete(key)) {
      problems.push({ file, line, message: `${key} is no option, or is listed twice.` });
    } else if (defaultValue !== listed.defaultValue) {
      problems.push({ file, line, message: `The declared default of ${key} is ${defaultValue}.` });
    }
  }
  for (const key of unlisted.keys()) {
    problems.push({ file, line: 1, message: `${key} is not in the table of options.` });
  }
  return problems;
}

/** A row may name several options and several places. */
function readTable(page) {
  const lines = page.split(/\r?\n/);
  const heading = lines.findIndex((text) => TABLE.test(text));
  if (heading < 0) return [];
  const itemsOf = (cell) => cell.replaceAll('`', '').split(', ');
  const listed = [];
  for (let index = heading + 2; lines[index]?.startsWith('|'); index++) {
    const [, names, defaultValue, places] = lines[index].split('|').map((cell) => cell.trim());
    for (const name of itemsOf(names)) {
      for (const place of itemsOf(places))
        listed.push({ name, place, defaultValue, line: index + 1 });
    }
  }
  return listed;
}
