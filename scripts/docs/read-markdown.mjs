import { readFileSync } from 'node:fs';

const FENCE = /^(?<indent>[\s>]*)(?<marks>`{3,}|~{3,})\s*(?<language>[\w-]*)[^`]*$/;
const LINKS = [
  /\]\(\s*(?:<([^>]*)>|([^)\s]+))/g,
  /^\s*\[[^\]^]+\]:\s*(\S+)/g,
  /<(?:a|img)\b[^>]*\b(?:href|src)="([^"]*)"/g,
];

/** The page in `file`, as `readMarkdown` gives it, with its `file`. */
export const readPage = (file) => ({ file, ...readMarkdown(readFileSync(file, 'utf8')) });

/** The code blocks, links and heading anchors of a page. A block's `line` is its first of code. */
export function readMarkdown(text) {
  const page = { blocks: [], links: [], anchors: new Set() };
  let open;
  for (const [index, source] of text.split(/\r?\n/).entries()) {
    const fence = FENCE.exec(source)?.groups;
    if (open) {
      if (fence?.marks.startsWith(open.marks) && !fence.language) open = undefined;
      else page.blocks.at(-1).code += `${source.replace(open.margin, '')}\n`;
    } else if (fence) {
      open = { marks: fence.marks, margin: new RegExp(`^[\\s>]{0,${fence.indent.length}}`) };
      page.blocks.push({ language: fence.language, line: index + 2, code: '' });
    } else {
      addAnchor(page.anchors, source);
      page.links.push(...targetsIn(source).map((target) => ({ target, line: index + 1 })));
    }
  }
  return page;
}

function targetsIn(source) {
  const prose = source.replace(/(`+).*?\1/g, '');
  return LINKS.flatMap((link) => [...prose.matchAll(link)]).map((match) => match[1] ?? match[2]);
}

/** By GitHub's rules, where a repeated heading gets a number. */
function addAnchor(anchors, source) {
  const heading = /^#{1,6}\s+(.*)/.exec(source)?.[1];
  if (!heading) return;
  const slug = heading
    .trim()
    .toLowerCase()
    .replace(/\]\([^)]*\)|[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
  let anchor = slug;
  for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
  anchors.add(anchor);
}
