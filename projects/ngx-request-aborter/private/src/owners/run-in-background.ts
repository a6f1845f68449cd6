import type { Observable } from 'rxjs';
import { TrackedRequest } from './tracked-request';

/** Runs more work for `request`, with the same owner and settings. It fails quietly. */
export function runInBackground(
  { tree, list, settings, owner, url }: TrackedRequest,
  start: (background: TrackedRequest) => Observable<unknown>,
): void {
  const background = new TrackedRequest(tree, list, settings, owner, true);
  background.begin(url);
  if (background.outcome) return;
  const subscription = start(background).subscribe({
    error: (error: unknown) => background.fail(error),
    complete: () => background.end('done'),
  });
  background.onEnd(() => subscription.unsubscribe());
}
