import type { Read } from '../panels';
import type { ListData } from './list-page';
import { gridOf, type Stage } from './stage';

interface Script extends ListData {
  readonly from: Read[];
  readonly stay: number;
  /** Its name is the query of the list page's chunk. */
  readonly chunk: Read;
  /** How long the list page is open before the user saves. */
  readonly saveAfter: number;
}

/** The user opens a lazy list page and adds a row. How many rows it shows in the end. */
export async function saveToList(stage: Stage, script: Script) {
  const { CHUNK_URL } = await import('./list-page');
  const { from, stay, chunk, list, save, saveAfter } = script;
  stage.setPages({
    from: gridOf(from),
    list: { loadComponent: () => import(`${CHUNK_URL}?name=${chunk.name}`), data: { list, save } },
  });
  await stage.visit('from', stay);
  await stage.visit('list', saveAfter);
  document.querySelector<HTMLButtonElement>('app-list-page button')!.click();
  await stage.settle();
  return { rows: Number(document.querySelector('app-list-page output')!.textContent) };
}
