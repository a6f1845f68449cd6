import type { Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { catchError, EMPTY, endWith, repeat } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';

/** The last message of a WebSocket, or `undefined` while it is down. No abort reaches it. */
export function injectPushedByServer<T>(path: string): Signal<T | undefined> {
  return toSignal<T | undefined>(
    webSocket<T>(`ws://${location.host}${path}`).pipe(
      catchError(() => EMPTY),
      endWith(undefined),
      repeat({ delay: 3000 }),
    ),
  );
}
