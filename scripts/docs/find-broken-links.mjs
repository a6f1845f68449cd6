import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { readPage } from './read-markdown.mjs';

const EXTERNAL = /^([a-z][a-z\d+.-]*:|\/\/)/i;

/** The relative links of a page that lead to no file, or to no heading in it. */
export function findBrokenLinks({ file, links }) {
  return links.flatMap(({ target, line }) => {
    const fault = !EXTERNAL.test(target) && faultOf(file, target);
    return fault ? [{ file, line, message: `The link to ${target} is broken: ${fault}.` }] : [];
  });
}

function faultOf(file, target) {
  const [path, anchor] = target.split('#').map((part) => unescape(part));
  const linked = path ? resolve(dirname(file), path) : file;
  if (!existsSync(linked)) return 'there is no such file';
  if (!anchor || !linked.endsWith('.md')) return undefined;
  const { anchors } = readPage(linked);
  return anchors.has(anchor) ? undefined : 'there is no such heading';
}
