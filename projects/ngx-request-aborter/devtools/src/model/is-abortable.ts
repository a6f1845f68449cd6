import type { ObservedRequest } from './activity';

/** Every call is, and a plain request that asked for it. */
export const isAbortable = (request: ObservedRequest): boolean =>
  request.settings.abortable ?? true;
