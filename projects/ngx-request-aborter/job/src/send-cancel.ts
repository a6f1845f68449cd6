import { HttpErrorResponse } from '@angular/common/http';
import type { Step } from './check-job';
import type { PageHide } from './page-hide';
import { CANCEL, type JobSettings, StepCall } from './step-call';

/** The job is over, or was never there. */
const ALREADY_GONE = [404, 409, 410];

export interface CancelSetup {
  readonly settings: JobSettings;
  readonly pageHide: PageHide;
  /** Is told once how it ended. */
  readonly onEnd: (failure?: { readonly error: unknown }) => void;
}

/** Sends a job's cancel, and sees it through. Nothing but the end of the app can abort it. */
export function sendCancel(step: Step, setup: CancelSetup): void {
  const { settings, pageHide, onEnd } = setup;
  let hasFailed = false;
  let call: StepCall;
  try {
    call = new StepCall(settings, CANCEL, step, (type) => (hasFailed ||= type === 'retry'));
  } catch (error) {
    return onEnd({ error });
  }
  let isReplaced = false;
  // A page that is going cannot wait for the next attempt.
  const stopListening = pageHide.listen(() => {
    if (!hasFailed) return;
    isReplaced = true;
    call.abort();
    sendCancel(step, setup);
  });
  const end = (failure?: { error: unknown }): void => {
    stopListening();
    if (!isReplaced) onEnd(failure);
  };
  call.respond().then(
    () => end(),
    (error: unknown) => {
      const isGone = error instanceof HttpErrorResponse && ALREADY_GONE.includes(error.status);
      end(isGone ? undefined : { error });
    },
  );
}
