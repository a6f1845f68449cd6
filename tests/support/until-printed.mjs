/** Waits for a program's output to match `pattern`, and gives the match. The rest is dropped. */
export function untilPrinted(output, pattern) {
  return new Promise((resolve, reject) => {
    let text = '';
    output.on('close', () => reject(new Error(`It ended before ${pattern}:\n${text}`)));
    output.on('data', function read(chunk) {
      const match = pattern.exec((text += chunk));
      if (!match) return;
      output.off('data', read).resume();
      resolve(match);
    });
  });
}
