import type { CheckedOptions } from '../options/checked-options';
import type { CallAction } from './call-settings';

/** The one action of a requester or a stream, which takes path values, a query and a body. */
export const requesterAction = (
  name: string,
  url: string,
  own: CheckedOptions & { method?: string },
): CallAction => ({
  name,
  method: own.method ?? 'GET',
  url,
  inherited: {},
  own,
  toInput: (args) => ({ params: args[0], query: args[1], body: args[2], unused: args.slice(3) }),
});
