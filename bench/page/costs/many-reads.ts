import {
  HttpClient,
  type HttpEvent,
  HttpEventType,
  type HttpRequest,
  HttpResponse,
  HttpXhrBackend,
} from '@angular/common/http';
import { Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { lastValueFrom, Observable } from 'rxjs';
import { Blank } from '../blank';
import { type Contenders, verify } from '../contender';
import { ngAdd, noLibrary, type Providers, startApp } from '../start-app';
import { provideBackend } from '../stub-backend';
import { nextTask } from '../time-loop';

/** Answers a request with its URL, when told to. */
@Injectable()
class SteppedBackend extends HttpXhrBackend {
  /** What answers each open request, oldest first. */
  readonly answers = new Set<() => void>();

  override handle({ url }: HttpRequest<unknown>): Observable<HttpEvent<string>> {
    return new Observable((subscriber) => {
      const answer = (): void => {
        subscriber.next(new HttpResponse({ body: url }));
        subscriber.complete();
      };
      this.answers.add(answer);
      subscriber.next({ type: HttpEventType.Sent });
      return () => this.answers.delete(answer);
    });
  }
}

/** Two pages in a row make `size` reads each. Then each read is answered in a task of its own. */
function contender(providers: () => Providers) {
  return async () => {
    const { injector } = await startApp(
      ['', 'old', 'new'].map((path) => ({ path, component: Blank })),
      [...providers(), ...provideBackend(SteppedBackend)],
    );
    const http = injector.get(HttpClient);
    const router = injector.get(Router);
    const { answers } = injector.get(SteppedBackend);

    return async ({ size }: { size: number }) => {
      const reads: Promise<boolean>[] = [];
      const start = performance.now();
      for (const page of ['old', 'new']) {
        await router.navigateByUrl(`/${page}`);
        for (let id = 0; id < size; id++) {
          const url = `/api/${page}/${id}`;
          reads.push(lastValueFrom(http.get(url)).then((body) => body === url));
        }
        await nextTask();
      }
      verify('Open at once', answers.size, 2 * size);
      for (const answer of answers) {
        answer();
        await nextTask();
      }
      verify('Right results', (await Promise.all(reads)).filter(Boolean).length, 2 * size);
      return { ms: performance.now() - start };
    };
  };
}

export const manyReads: Contenders = {
  "onLeave: 'yield'": contender(() => ngAdd({ onLeave: 'yield', connections: Infinity })),
  "onLeave: 'keep'": contender(ngAdd),
  'bare HttpClient': contender(noLibrary),
};
