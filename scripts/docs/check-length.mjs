import { readFileSync } from 'node:fs';

const MAX_PAGES = 15;
const MAX_WORDS = 17_500;

/** Holds the manual short. Words are counted as `wc -w` counts them, the README's too. */
export function checkLength(readme, pages) {
  const words = [readme, ...pages]
    .map((file) => readFileSync(file, 'utf8').match(/\S+/g).length)
    .reduce((sum, count) => sum + count);
  return [
    pages.length > MAX_PAGES && `${pages.length} pages, and may have ${MAX_PAGES}. Join two`,
    words > MAX_WORDS &&
      `${words} words, and may have ${MAX_WORDS}. Move rare cases to doc comments`,
  ]
    .filter(Boolean)
    .map((excess) => ({ file: readme, line: 1, message: `The manual has ${excess}.` }));
}
