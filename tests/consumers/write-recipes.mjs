import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMarkdown } from '../../scripts/docs/read-markdown.mjs';
import { ROOT } from '../../scripts/run.mjs';

/** Writes the first example of each of the manual's recipes to a file named after its heading. */
export function writeRecipes(folder) {
  for (const section of readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').split(/^(?=## )/m)) {
    const { anchors, blocks } = readMarkdown(section);
    const [name] = anchors;
    if (blocks[0]) writeFileSync(join(folder, `${name}.ts`), blocks[0].code);
  }
}
