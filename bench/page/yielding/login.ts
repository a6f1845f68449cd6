import { firstValueFrom } from 'rxjs';
import type { Read } from '../panels';
import { gridOf, type Stage } from './stage';

interface Script {
  readonly lookups: Read[];
  readonly widgets: Read[];
}

/** A login starts the app's lookups and opens the home page. The ms until it has the lookups. */
export async function login(stage: Stage, { lookups, widgets }: Script) {
  stage.setPages({ login: gridOf([]), home: gridOf(widgets) });
  await stage.visit('login');

  const start = performance.now();
  const answers = lookups.map((read) => firstValueFrom(stage.service.load(read)));
  await Promise.all([...answers, stage.visit('home')]);
  return { filled: performance.now() - start };
}
