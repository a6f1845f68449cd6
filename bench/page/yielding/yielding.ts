import type { Contenders } from '../contender';
import { PanelService } from '../existing-app/panel-service';
import { openConnections, type Read } from '../panels';
import { ngAdd, noLibrary, type Providers, startApp } from '../start-app';
import { login } from './login';
import { MemoService } from './memo-service';
import { nextPage } from './next-page';
import { parentHeader } from './parent-header';
import { saveToList } from './save-to-list';
import { HOME, Stage } from './stage';
import { tableTrips } from './table-trips';
import { titles } from './titles';

const PLAYS = { nextPage, login, parentHeader, titles, saveToList, tableTrips };

interface Scene {
  readonly play: keyof typeof PLAYS;
  readonly script: never;
  readonly warmUp: Read[];
}

const contender = (providers: () => Providers) => async () => {
  const service = { provide: PanelService, useExisting: MemoService };
  const stage = (await startApp([HOME], [service, ...providers()])).injector.get(Stage);

  return async ({ play, script, warmUp }: Scene) => {
    await openConnections(warmUp);
    const seen = await PLAYS[play](stage, script);
    await stage.settle();
    await stage.visit('/');
    return seen;
  };
};

export const yielding: Contenders = {
  'no library': contender(noLibrary),
  "'keep'": contender(ngAdd),
  "'yield'": contender(() => ngAdd({ onLeave: 'yield' })),
  "'yield', resend": contender(() => ngAdd({ onLeave: 'yield', resend: true })),
};
