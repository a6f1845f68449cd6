import { verify } from './contender';
import type { Read } from './panels';

/** The time at which the DOM first has the answers to `reads` under `page`, and their serials. */
export async function whenShown(
  page: string,
  reads: Read[],
): Promise<{ end: number; serials: number[] }> {
  const shown = () => [...document.querySelectorAll<HTMLOutputElement>(`${page} output`)];
  const end = await new Promise<number>((resolve) => {
    const observer = new MutationObserver(() => {
      if (shown().length < reads.length) return;
      observer.disconnect();
      resolve(performance.now());
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  const names = (items: { name: string }[]): string => items.map(({ name }) => name).join();
  verify('Panels', names(shown()), names(reads));
  return { end, serials: shown().map(({ value }) => Number(value)) };
}
