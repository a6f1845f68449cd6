import { Injectable, signal } from '@angular/core';
import { isAbortError } from 'ngx-request-aborter';

/** How calls ended. The shell shows it, so it outlives the pages. */
@Injectable({ providedIn: 'root' })
export class Outcomes {
  readonly lines = signal<string[]>([]);

  async watch(name: string, call: PromiseLike<string>): Promise<void> {
    const outcome = await call.then(undefined, (error: unknown) => {
      if (isAbortError(error)) return `aborted (${error.kind})`;
      throw error;
    });
    this.lines.update((lines) => [...lines, `${name}: ${outcome}`]);
  }
}
