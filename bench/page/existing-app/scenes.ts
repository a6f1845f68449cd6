import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { type Route, Router } from '@angular/router';
import { finalize, firstValueFrom, type Observable, shareReplay } from 'rxjs';
import type { Contenders } from '../contender';
import { type Answer, type Read, urlOf } from '../panels';
import { ngAdd, noLibrary, type Providers, startApp } from '../start-app';
import { whenShown } from '../when-shown';
import { EagerPage } from './eager-page';
import { PanelGrid } from './panel-grid';
import { PanelService } from './panel-service';

interface Scene {
  readonly warmUp: Read[];
  /** The pages that the user passes, each for `stay` ms. */
  readonly from: Read[][];
  readonly stay: number;
  readonly to: Read[];
  /** Whether all reads go to one path, and differ only in their query. */
  readonly oneEndpoint?: boolean;
  /** One more read, made `after` ms after the next page has filled. */
  readonly click?: Read & { after: number };
}

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Keeps each read in a memo, which a later page joins if it asks for the same one. */
@Injectable()
class MemoService implements PanelService {
  oneEndpoint?: boolean;
  lastEnd = 0;
  readonly memos = new Map<string, Observable<Answer>>();
  readonly #http = inject(HttpClient);

  load(read: Read): Observable<Answer> {
    const url = this.oneEndpoint ? `/api/panels?name=${read.name}&ms=${read.ms}` : urlOf(read);
    const memo =
      this.memos.get(read.name) ??
      this.#http.get<Answer>(url).pipe(
        finalize(() => (this.lastEnd = performance.now())),
        shareReplay(1),
      );
    this.memos.set(read.name, memo);
    return memo;
  }
}

function contender(providers: () => Providers) {
  return async () => {
    const home: Route = { path: '', children: [] };
    const app = await startApp(
      [home],
      [{ provide: PanelService, useClass: MemoService }, ...providers()],
    );
    const router = app.injector.get(Router);
    const service = app.injector.get(PanelService) as MemoService;

    return async ({ warmUp, from, stay, to, oneEndpoint, click }: Scene) => {
      service.oneEndpoint = oneEndpoint;
      service.memos.clear();
      const passed = from.map((reads, i) => ({
        path: `from-${i}`,
        component: PanelGrid,
        data: { reads },
      }));
      router.resetConfig([
        home,
        ...passed,
        { path: 'to', component: EagerPage, data: { reads: to } },
      ]);
      await Promise.all(warmUp.map(async (read) => (await fetch(urlOf(read))).text()));
      for (const { path } of passed) {
        await router.navigateByUrl(path);
        await pause(stay);
      }

      const start = performance.now();
      const [{ end }] = await Promise.all([whenShown('.next', to), router.navigateByUrl('/to')]);
      let ms = end - start;
      if (click) {
        await pause(click.after);
        const clicked = performance.now();
        await firstValueFrom(service.load(click));
        ms = performance.now() - clicked;
      }
      await Promise.all([...service.memos.values()].map((memo) => firstValueFrom(memo)));
      await app.whenStable();
      await router.navigateByUrl('/');
      return { ms, quiet: service.lastEnd - start };
    };
  };
}

export const scenes: Contenders = {
  'no library': contender(noLibrary),
  default: contender(ngAdd),
  'resend: true': contender(() => ngAdd({ resend: true })),
};
