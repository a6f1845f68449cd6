import { SourceMap } from 'node:module';
import { gzippedSize } from './bundle.mjs';

/** A bundle in pieces, each with the source file that it came from. */
export function piecesOf({ code, map }) {
  const sourceMap = new SourceMap(map);
  const pieces = [];
  code.split(/(?<=\n)/).forEach((text, line) => {
    for (let column = 0; column < text.length; column++) {
      const source = sourceMap.findEntry(line, column).originalSource ?? '(bundler)';
      if (pieces.at(-1)?.source !== source) pieces.push({ source, text: '' });
      pieces.at(-1).text += text[column];
    }
  });
  return pieces;
}

const textOf = (pieces) => pieces.map(({ text }) => text).join('');
const lengthOf = (pieces, file) => textOf(pieces.filter(({ source }) => source === file)).length;

/**
 * What each source file adds to `baseline`, largest first. For a file that is not in `baseline`,
 * also what gzip would save without it.
 */
export function bySourceFile(bundle, baseline) {
  const pieces = piecesOf(bundle);
  const before = piecesOf(baseline);
  return [...new Set(pieces.map(({ source }) => source))]
    .map((file) => ({ file, minified: lengthOf(pieces, file) - lengthOf(before, file) }))
    .filter(({ minified }) => minified > 40)
    .map(({ file, minified }) => ({
      file: file.replace(/^.*(ngx-request-aborter|node_modules)\//, ''),
      minified,
      gzipped: lengthOf(before, file)
        ? undefined
        : bundle.size - gzippedSize(textOf(pieces.filter(({ source }) => source !== file))),
    }))
    .sort((a, b) => b.minified - a.minified);
}
