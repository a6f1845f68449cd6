import { signal } from '@angular/core';
import { type Route, Router } from '@angular/router';
import { afterFrame } from '../after-frame';
import type { Contenders } from '../contender';
import type { Read } from '../panels';
import { ngAdd, noLibrary, type Providers, startApp } from '../start-app';
import { provideBackend } from '../stub-backend';
import { whenShown } from '../when-shown';
import { type BoardData, BoardPage, type Layout, type Load } from './board-page';
import { countTimers } from './count-timers';
import { EchoBackend } from './echo-backend';
import { always, whileInView, withNoLibrary } from './loads';

/** What the user does next. A `range` is a read, which each panel makes under a name of its own. */
type Step =
  | { act: 'open'; layout: Layout; range: Read }
  | { act: 'changeRange'; range: Read }
  | { act: 'scroll'; to: number }
  | { act: 'scrollAway' | 'countTimers' | 'leave' };

const contender =
  (providers: () => Providers, load: Load) =>
  async ({ stubbed = false, countsTimers = false } = {}) => {
    const timersFired = countsTimers ? countTimers() : undefined;
    const home: Route = { path: '', children: [] };
    const backend = stubbed ? provideBackend(EchoBackend) : [];
    const app = await startApp([home], [...providers(), ...backend]);
    const router = app.injector.get(Router);
    const range = signal<Read>({ name: '', ms: 0 });
    const readOf = (index: number): Read => ({ ...range(), name: `${range().name}-${index}` });
    let layout: Layout;
    let top = 0;

    const visiblePanels = () =>
      `app-board-panel:nth-child(n + ${top + 1}):nth-child(-n + ${top + layout.onScreen})`;

    /** The time from `act` to the frame that shows the panels on the screen filled. */
    async function timeFilling(act: () => unknown, { wereFilled = false } = {}) {
      const start = performance.now();
      await act();
      const reads = Array.from({ length: layout.onScreen }, (_, index) => readOf(top + index));
      if (!wereFilled) await whenShown(visiblePanels(), reads);
      await afterFrame();
      const ms = performance.now() - start;
      if (!layout.pollEvery) await app.whenStable();
      return { ms };
    }

    return async (step: Step) => {
      switch (step.act) {
        case 'open': {
          ({ layout } = step);
          top = 0;
          range.set(step.range);
          const data: BoardData = { ...layout, load, readOf };
          router.resetConfig([home, { path: 'board', component: BoardPage, data }]);
          return timeFilling(() => void router.navigateByUrl('/board'));
        }
        case 'changeRange':
          return timeFilling(() => range.set(step.range));
        case 'scroll': {
          top = step.to;
          const { length } = document.querySelectorAll(`${visiblePanels()} output`);
          const scroll = () => document.querySelector(visiblePanels())?.scrollIntoView();
          return timeFilling(scroll, { wereFilled: length === layout.onScreen });
        }
        case 'scrollAway':
          scrollTo(0, document.body.scrollHeight);
          // The first frame reports what is in view, and the second renders what follows from it.
          await afterFrame().then(afterFrame);
          return {};
        case 'countTimers':
          return { fired: timersFired?.() };
        case 'leave':
          await router.navigateByUrl('/');
          await afterFrame();
          return {};
      }
    };
  };

export const board: Contenders = {
  injectInView: contender(ngAdd, whileInView),
  'requestResource alone': contender(ngAdd, always),
  httpResource: contender(noLibrary, withNoLibrary),
};
