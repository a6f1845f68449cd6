import type { StreamCall } from '../stream-call';

/** The most that is read of a reply that has failed or is no stream, since it may never end. */
export const FOR_ERROR = { length: 1_000_000, ms: 1000 };

/**
 * The start of such a reply, for its error. The caller must close the connection afterwards, which
 * ends a read that is still waiting.
 */
export function readForError(
  read: () => Promise<string | undefined>,
  call: StreamCall,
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
    const stopTimer = call.startTimer(finish, FOR_ERROR.ms);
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
