import { EagerPage } from '../existing-app/eager-page';
import type { Read } from '../panels';
import { whenShown } from '../when-shown';
import { gridOf, type Stage } from './stage';

interface Script {
  /** The pages that the user passes, each for `stay` ms. */
  readonly from: Read[][];
  readonly stay: number;
  readonly to: Read[];
  /** If set, the next page is lazy, and this name is the query of its chunk. */
  readonly chunk?: Read;
}

/** The ms from the last click until the next page is filled, and until no read is open. */
export async function nextPage(stage: Stage, { from, stay, to, chunk }: Script) {
  const { CHUNK_URL } = await import('../existing-app/lazy-page');
  const passed = Object.fromEntries(from.map((reads, i) => [`from-${i}`, gridOf(reads)]));
  const page = chunk
    ? { loadComponent: () => import(`${CHUNK_URL}?name=${chunk.name}`) }
    : { component: EagerPage };
  stage.setPages({ ...passed, to: { ...page, data: { reads: to } } });
  for (const path of Object.keys(passed)) await stage.visit(path, stay);

  const start = performance.now();
  const [{ end }] = await Promise.all([whenShown('.next', to), stage.visit('to')]);
  await stage.settle();
  return { filled: end - start, quiet: performance.now() - start };
}
