import { nextTask } from './promises';
import { hasZone } from './set-up';

class Marker {
  constructor(readonly onReported: () => void) {}
}

// Added before any app's listener, so that no app hears of a marker.
addEventListener('unhandledrejection', (event) => {
  if (!(event.reason instanceof Marker)) return;
  event.stopImmediatePropagation();
  event.preventDefault();
  event.reason.onReported();
});

/** The browser reports unhandled rejections in order, so once a marker is in, all are. */
async function rejectionsReported() {
  await nextTask();
  if (!hasZone) await new Promise<void>((resolve) => Promise.reject(new Marker(resolve)));
}

/** Runs `work`, and gives the errors that a user would then see in the console. */
export async function consoleErrorsOf(work: () => Promise<unknown>): Promise<any[]> {
  const logged = spyOn(console, 'error');
  const events: (PromiseRejectionEvent | ErrorEvent)[] = [];
  const hear = (event) => events.push(event);
  // zone.js logs a rejection itself, and then fakes the event.
  const types = hasZone ? ['error'] : ['error', 'unhandledrejection'];
  types.forEach((type) => addEventListener(type, hear));
  try {
    await jasmine.spyOnGlobalErrorsAsync(async () => {
      await work();
      await rejectionsReported();
    });
  } finally {
    types.forEach((type) => removeEventListener(type, hear));
  }
  return [
    ...logged.calls.allArgs().map((args) => args[1] ?? args[0]),
    ...events
      .filter((event) => !event.defaultPrevented)
      .map((event) => ('reason' in event ? event.reason : event.error)),
  ];
}
