/** Prints rows of like objects as a Markdown table, whose headings are their keys. */
export function printTable(rows) {
  const headings = Object.keys(rows[0]);
  const lines = [headings, ...rows.map((row) => headings.map((key) => String(row[key])))];
  const widths = headings.map((_, i) => Math.max(3, ...lines.map((cells) => cells[i].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  for (const cells of lines) {
    console.log(`| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`);
  }
  console.log();
}

export const count = (number) => number.toLocaleString('en-US');
