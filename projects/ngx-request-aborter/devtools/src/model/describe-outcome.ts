import { AbortError, isTimeoutError, ResponseValidationError } from 'ngx-request-aborter';
import type { Activity, TrackedRequest } from 'ngx-request-aborter/private';

export interface Outcome {
  readonly status: 'done' | 'failed' | 'aborted';
  /** The cause in a word or two. */
  readonly cause?: string;
  readonly message?: string;
}

const LONGEST_MESSAGE = 300;

/** How a call ended, in text alone, so that the history keeps no error and no body alive. */
export function describeOutcome({ type, request, detail }: Activity<TrackedRequest>): Outcome {
  if (type === 'done') return { status: 'done' };
  try {
    // A signal that times out aborts the call, but a timeout counts as a failure.
    if (type === 'abort' && !isTimeoutError(detail)) {
      const cause = detail instanceof AbortError ? detail.kind : 'manual';
      return { status: 'aborted', cause, message: textOf(detail) };
    }
    if (request.refused) return { status: 'failed', cause: 'not sent', message: textOf(detail) };
    return { status: 'failed', cause: describeFailure(detail) };
  } catch {
    // A reason can be any value, even one that throws when it is read.
    return { status: type === 'abort' ? 'aborted' : 'failed' };
  }
}

/** Never the error's message, which may quote a header's value or the body. */
export function describeFailure(error: unknown): string {
  if (isTimeoutError(error)) return 'timeout';
  if (error instanceof ResponseValidationError) return 'invalid response';
  const { name, status = 0 } = Object(error) as { name?: unknown; status?: number };
  if (name !== 'HttpErrorResponse') return typeof name === 'string' ? name : 'error';
  if (!status) return 'network';
  return status < 300 ? 'unreadable response' : `HTTP ${status}`;
}

function textOf(reason: unknown): string {
  const text = Object(reason) === reason ? summarize(reason as object) : String(reason);
  return text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
}

/** One level deep at most: below that there may be a request, with its headers. */
function summarize(reason: { message?: unknown }): string {
  if (typeof reason.message === 'string') return reason.message;
  if (reason.constructor && reason.constructor !== Object) return reason.constructor.name;
  const fields = Object.entries(reason).map(
    ([key, value]) => `${key}: ${Object(value) === value ? '…' : String(value)}`,
  );
  return `{ ${fields.join(', ')} }`;
}
