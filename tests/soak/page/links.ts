import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import type { ApplicationRef } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { RequestAborterService } from 'ngx-request-aborter';
import { of } from 'rxjs';

let app: ApplicationRef | undefined;
let followed = 0;

const answer = () => of(new HttpResponse({ body: Array.from({ length: 250 }, (_, i) => i) }));

/** Reads URLs that a server might hand out, each through its own requester, and writes to some. */
export async function followLinks(count: number): Promise<void> {
  app ??= await createApplication({ providers: [provideHttpClient(withInterceptors([answer]))] });
  const service = app.injector.get(RequestAborterService);
  const read = (url: string) =>
    service.createHttpRequester({ url, cache: { maxAge: 1 } }).execute();

  for (let i = 0; i < count; i++) {
    const url = `/links/${followed++}`;
    await read(url);
    if (i % 5 === 0) await service.createHttpRequester({ url, method: 'DELETE' }).execute();
  }
  // How many responses are still fresh depends on the machine. A later miss drops the last of them.
  await new Promise((resolve) => setTimeout(resolve, 1100));
  await read('/links/last');
}
