import type { HttpResponse } from '@angular/common/http';
import { ResponseValidationError } from '../schema/response-validation-error';
import { validate } from '../schema/validate';
import type { CallSettings } from './call-settings';

/**
 * One call's result from a raw response. It is a promise if the transform or the schema is async.
 */
export function readResponse(settings: CallSettings, response: HttpResponse<unknown>): unknown {
  const { isArray, options, schema, where } = settings;
  const isEmpty = response.status === 204 || response.body == null || response.body === '';
  const wantsShape = isArray !== undefined && (options.responseType ?? 'json') === 'json';

  const check = (body: unknown): unknown => {
    if (wantsShape && isArray) body ??= [];
    if (wantsShape && Array.isArray(body) !== isArray) {
      let message = isArray ? 'expected an array.' : 'got an array.';
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        message += isArray
          ? ' Unwrap it in transformResponse, or set isArray: false.'
          : ' Is a path value missing? For a list, use query() or set isArray: true.';
      }
      throw new ResponseValidationError(where, [{ message }], body);
    }
    if (!schema || (isEmpty && !settings.isRead)) return body;
    // The resource's schema describes one item, and an action's the whole reply.
    return validate(where, schema, body, !settings.own.schema && !!isArray && Array.isArray(body));
  };
  // Given `undefined`, `clone` would keep the old body.
  const wrap = (body: unknown): unknown =>
    options.observe === 'response' ? response.clone({ body: body ?? null }) : body;

  const body =
    options.transformResponse && !isEmpty
      ? options.transformResponse(response.body, response)
      : response.body;
  return andThen(andThen(body, check), wrap);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}

function andThen(value: unknown, step: (value: unknown) => unknown): unknown {
  return isThenable(value) ? value.then(step) : step(value);
}
