import { HttpEventType } from '@angular/common/http';
import type { Caller } from '../contract/caller';
import type { HttpEvents } from '../contract/policy';
import { TrackedRequest } from './tracked-request';

/** Runs another request until its response, under the same owner as `caller`. It fails quietly. */
export function runInBackground(caller: Caller, start: (caller: Caller) => HttpEvents): void {
  const { tree, list, settings, owner, url } = caller as TrackedRequest;
  const request = new TrackedRequest(tree, list, settings, owner, true);
  request.url = url;
  request.begin();
  if (request.ended) return;
  const subscription = start(request).subscribe({
    next: ({ type }) => type === HttpEventType.Response && request.end('done'),
    error: (error: unknown) => request.fail(error),
    complete: () => request.end('done'),
  });
  request.onEnd(() => subscription.unsubscribe());
}
