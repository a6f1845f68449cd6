import type { HttpHeaders } from '@angular/common/http';
import type { StreamCall } from '../stream-call';

/** The most that is read of a reply that has failed or is no stream, since it may never end. */
export const FOR_ERROR = { length: 1_000_000, ms: 1000 };

/** A failure that names its length has an end, so it may take its time, as on `HttpClient`. */
export const patienceFor = (headers: HttpHeaders): number =>
  headers.has('Content-Length') ? Infinity : FOR_ERROR.ms;

/**
 * The start of such a reply, for its error. The caller must close the connection afterwards, which
 * ends a read that is still waiting.
 */
export function readForError(
  read: () => Promise<string | undefined>,
  call: StreamCall,
  ms = FOR_ERROR.ms,
): Promise<unknown> {
  let text = '';
  const readOn = async (): Promise<void> => {
    while (text.length < FOR_ERROR.length) {
      const chunk = await read();
      if (chunk === undefined) return;
      text += chunk;
    }
  };
  return new Promise((resolve) => {
    const finish = (): void => {
      stopTimer();
      resolve(parseIfJson(text));
    };
    const stopTimer = call.startTimer(finish, ms);
    readOn().then(finish, finish);
  });
}

export function parseIfJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text || null;
  }
}
