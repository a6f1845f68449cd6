import { AbortError } from 'ngx-request-aborter/core';

/** The reason of `abortAndClear()`. It alone also ends plain reads that did not ask to be aborted. */
export class ClearedError extends AbortError {}
