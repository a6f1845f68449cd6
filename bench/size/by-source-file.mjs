import { SourceMap } from 'node:module';
import { gzippedSize } from './bundle.mjs';

/** Each source file's bytes in a bundle, and what gzip would save without them. Largest first. */
export function bySourceFile({ code, map }) {
  const sourceMap = new SourceMap(map);
  const sources = code
    .split(/(?<=\n)/)
    .flatMap((text, line) =>
      text.split('').map((_, column) => sourceMap.findEntry(line, column).originalSource),
    );
  const whole = gzippedSize(code);
  return [...new Set(sources)]
    .map((source) => {
      const rest = code.replace(/[^]/g, (character, i) => (sources[i] === source ? '' : character));
      return {
        file: source?.replace(/^.*ngx-request-aborter\//, '') ?? '(bundler)',
        minified: Buffer.byteLength(code) - Buffer.byteLength(rest),
        gzipped: whole - gzippedSize(rest),
      };
    })
    .sort((a, b) => b.gzipped - a.gzipped);
}
